package dev.foyer.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.simulator.http.Parameters;
import dev.foyer.simulator.http.Refusal;
import dev.foyer.simulator.http.Request;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** How a client identified itself: by HTTP Basic or in the form, and never both (RFC 6749 section 2.3.1). */
record Credentials(String clientId, @Nullable String secret) {
    static Credentials of(Request request) {
        Parameters form = request.form();
        Credentials basic =
                request.authorization("Basic").map(Credentials::basic).orElse(null);
        if (basic == null) {
            return new Credentials(form.find("client_id").orElse(""), form.get("client_secret"));
        }
        if (form.get("client_secret") != null
                || !form.find("client_id").orElse(basic.clientId).equals(basic.clientId)) {
            throw new Refusal("invalid_request", "The client authenticated in more than one way");
        }
        return basic;
    }

    private static Credentials basic(String encoded) {
        try {
            String[] parts = new String(Base64.getDecoder().decode(encoded), UTF_8).split(":", 2);
            boolean hasSecret = parts.length == 2 && !parts[1].isEmpty();
            return new Credentials(Parameters.decode(parts[0]), hasSecret ? Parameters.decode(parts[1]) : null);
        } catch (IllegalArgumentException e) {
            throw new Refusal(401, "invalid_client", "The Authorization header is not base64");
        }
    }
}
