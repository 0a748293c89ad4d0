package dev.foyer.provider;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foyer.common.Email;
import dev.foyer.common.Urls;
import io.jsonwebtoken.security.Jwk;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How one provider departs from plain OpenID Connect. */
public interface Dialect {
    /** A name that came beside the token, unsigned, with the address that it came with. Display text only. */
    record LooseName(String name, @Nullable Email email) {}

    /** Reads verified claims, and refuses a person whom the operator's policy does not admit. */
    Profile profile(JsonNode claims);

    /** Whether a discovery document's issuer is one that the configured address may publish. */
    default boolean mayPublish(String providerUri, String issuer) {
        return Urls.withoutTrailingSlash(issuer).equals(providerUri);
    }

    /** The issuer to remember, if a token's or a callback's {@code iss} fits the published one. */
    default Optional<String> issuer(String published, String claimed) {
        return Optional.of(published).filter(claimed::equals);
    }

    /** Further checks of a token whose signature is good. */
    default void check(JsonNode claims, Jwk<?> key) {}

    default Optional<LooseName> looseName(Map<String, String> callback) {
        return Optional.empty();
    }

    /** The parameters that make the provider ask again instead of answering from its own session. */
    default Map<String, String> freshLogin() {
        return Map.of("prompt", "login");
    }

    /** Whether profile claims may be at the userinfo endpoint alone. */
    default boolean needsUserinfo() {
        return false;
    }

    /** Whether a native app's code is exchanged as that app, with a secret. Elsewhere such apps have none. */
    default boolean nativeClientsAreConfidential() {
        return false;
    }

    /** Where a grant must be revoked when its identity goes. */
    default Optional<String> revocationEndpoint(String issuer) {
        return Optional.empty();
    }
}
