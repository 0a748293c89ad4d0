package dev.foyer.cli;

import dev.foyer.client.FoyerClient;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * How a server was last signed in to. It holds no secret.
 *
 * @param store {@code keychain} or {@code file}
 * @param hasSecret whether the token store holds a client secret
 */
record Profile(
        String server,
        String store,
        String clientId,
        @Nullable String audience,
        boolean hasSecret) {
    static Profile of(Properties saved) {
        return new Profile(
                saved.getProperty("server", ""),
                saved.getProperty("store", Target.KEYCHAIN),
                saved.getProperty("client-id", FoyerClient.BUILT_IN_CLIENT),
                saved.getProperty("audience"),
                Boolean.parseBoolean(saved.getProperty("has-secret")));
    }

    Properties toProperties() {
        var saved = new Properties();
        saved.putAll(Map.of(
                "server", server, "store", store, "client-id", clientId, "has-secret", String.valueOf(hasSecret)));
        if (audience != null) {
            saved.setProperty("audience", audience);
        }
        return saved;
    }
}
