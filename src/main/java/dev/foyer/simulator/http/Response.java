package dev.foyer.simulator.http;

import java.util.HashMap;
import java.util.Map;

/** A response, which is not to be cached unless it says otherwise. */
public record Response(int status, Map<String, String> headers, String body) {
    public static Response empty(int status) {
        return new Response(status, Map.of("Cache-Control", "no-store", "Pragma", "no-cache"), "");
    }

    public static Response json(int status, Map<String, ?> members) {
        return of(status, "application/json", Json.write(members));
    }

    public static Response text(String text) {
        return of(200, "text/plain", text);
    }

    public static Response page(int status, String title, Html content) {
        return of(status, "text/html", Html.page(title, content).markup()).with("X-Frame-Options", "DENY");
    }

    public static Response redirect(String location) {
        return empty(302).with("Location", location);
    }

    public Response with(String header, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(header, value);
        return new Response(status, all, body);
    }

    public static Response of(int status, String type, String body) {
        return new Response(status, empty(status).headers(), body).with("Content-Type", type + "; charset=utf-8");
    }
}
