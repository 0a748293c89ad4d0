package dev.foyer.provider.generic;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foyer.common.Json;
import dev.foyer.provider.Dialect;
import dev.foyer.provider.Profile;

/**
 * Plain OpenID Connect.
 *
 * @param trustEmail whether the operator takes this provider's word that an address is verified
 */
public record GenericDialect(boolean trustEmail) implements Dialect {
    @Override
    public Profile profile(JsonNode claims) {
        return Profile.of(
                claims, claims.path("sub").asText(), email -> trustEmail && Json.isTrue(claims, "email_verified"));
    }

    @Override
    public boolean needsUserinfo() {
        return true;
    }
}
