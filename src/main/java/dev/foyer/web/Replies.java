package dev.foyer.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.common.Json;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** JAX-RS responses. */
public final class Replies {
    private Replies() {}

    public static Response json(Object value) {
        return json(200, value);
    }

    public static Response json(int status, Object value) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(Json.write(value).getBytes(UTF_8))
                .build();
    }

    public static Response done() {
        return Response.noContent().build();
    }

    /** For a request that has been answered through its {@link Exchange}. */
    public static Response sent(Exchange exchange) {
        return Response.status(exchange.response().getStatus()).build();
    }
}
