package dev.foyer.client;

import java.net.URI;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An issuer's endpoints, for one that has no discovery document. Those it lacks are null. */
public record Endpoints(
        URI authorization,
        URI token,
        @Nullable URI keys,
        @Nullable URI device,
        @Nullable URI revocation,
        @Nullable URI userinfo) {
    public Endpoints {
        Stream.of(authorization, token, keys, device, revocation, userinfo)
                .filter(Objects::nonNull)
                .forEach(Issuers::requireSecure);
    }
}
