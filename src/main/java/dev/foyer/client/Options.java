package dev.foyer.client;

import java.net.URI;
import java.security.PublicKey;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link ClientBuilder} was told. */
record Options(
        String issuer,
        @Nullable Endpoints endpoints,
        String clientId,
        @Nullable String secret,
        List<String> scopes,
        URI redirectUri,
        @Nullable String audience,
        @Nullable PublicKey pinnedKey,
        Duration timeout,
        Duration requestTimeout,
        Clock clock,
        Pause pause) {
    /** Waits between two polls. */
    interface Pause {
        void take(Duration length) throws InterruptedException;
    }

    boolean isFoyersOwnClient() {
        return clientId.equals(FoyerClient.BUILT_IN_CLIENT);
    }

    @Override
    public String toString() {
        return clientId + " at " + issuer;
    }
}
