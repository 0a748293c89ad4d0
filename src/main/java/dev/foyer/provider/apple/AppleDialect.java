package dev.foyer.provider.apple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foyer.common.Email;
import dev.foyer.common.Json;
import dev.foyer.provider.Dialect;
import dev.foyer.provider.Profile;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Apple's tokens carry no name: it comes once, in the first callback's unsigned {@code user} field. */
public final class AppleDialect implements Dialect {
    public static final String NAME = "apple";

    private static final Set<String> RELAYS = Set.of("privaterelay.appleid.com", "private.icloud.com");

    @Override
    public Profile profile(JsonNode claims) {
        var plain = Profile.of(claims, claims.path("sub").asText(), email -> Json.isTrue(claims, "email_verified"));
        var email = plain.email();
        boolean relay = email != null
                && (claims.has("is_private_email")
                        ? Json.isTrue(claims, "is_private_email")
                        : RELAYS.contains(email.domain()));
        return new Profile(plain.subject(), email, plain.emailVerified(), relay, null);
    }

    /** The {@code user} field with only what {@link #looseName} reads, so that a huge name is cut and blocks nothing. */
    public static String shortened(String user) {
        return read(user)
                .map(loose -> Json.write(Map.of(
                        "name", Map.of("firstName", loose.name()), "email", Objects.toString(loose.email(), ""))))
                .orElse("{}");
    }

    @Override
    public Optional<LooseName> looseName(Map<String, String> callback) {
        return read(callback.getOrDefault("user", ""));
    }

    private static Optional<LooseName> read(String json) {
        return Json.object(json)
                .flatMap(user -> Profile.fullName(user.path("name"), "firstName", "lastName")
                        .map(name -> new LooseName(
                                name,
                                Json.text(user, "email").flatMap(Email::parse).orElse(null))));
    }

    /** Apple asks every time, and takes no {@code prompt}. */
    @Override
    public Map<String, String> freshLogin() {
        return Map.of();
    }

    @Override
    public boolean nativeClientsAreConfidential() {
        return true;
    }

    @Override
    public Optional<String> revocationEndpoint(String issuer) {
        return Optional.of(issuer + "/auth/revoke");
    }
}
