package dev.foyer.simulator.http;

import java.util.Map;

/** An error in the shape of RFC 6749 section 5.2, with the HTTP status to send it under. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String error;
    private final String description;

    public Refusal(int status, String error, String description) {
        super(error + ": " + description, null, false, false);
        this.status = status;
        this.error = error;
        this.description = description;
    }

    public Refusal(String error, String description) {
        this(400, error, description);
    }

    public int status() {
        return status;
    }

    public String error() {
        return error;
    }

    public String description() {
        return description;
    }

    public Map<String, String> fields() {
        return Map.of("error", error, "error_description", description);
    }

    public Response asJson() {
        return Response.json(status, fields());
    }

    public Response asPage() {
        return Response.page(status, "Request refused", Html.of("<p><code>%s</code></p><p>%s</p>", error, description));
    }
}
