package dev.foyer.simulator;

import dev.foyer.simulator.http.Refusal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A registered client. A public one has no secret, and may not send one. */
record Client(String id, @Nullable String secret) {
    boolean isPublic() {
        return secret == null;
    }

    Client verify(@Nullable String presented) {
        if (!Objects.equals(secret, presented)) {
            String reason =
                    isPublic() ? "A public client must not send a secret" : "The client secret is missing or wrong";
            throw new Refusal(401, "invalid_client", reason);
        }
        return this;
    }
}
