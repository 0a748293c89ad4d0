package dev.foyer.session;

import dev.foyer.store.Id;
import java.util.UUID;

/** The {@code sid} of tokens. */
public record SessionId(UUID value) implements Id {
    @Override
    public String toString() {
        return value.toString();
    }
}
