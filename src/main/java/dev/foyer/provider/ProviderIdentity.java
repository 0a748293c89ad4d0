package dev.foyer.provider;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A person whom a provider has vouched for.
 *
 * @param claimsJson the provider's claims about the person, without those about the token
 */
public record ProviderIdentity(
        String provider,
        String issuer,
        Profile profile,
        String claimsJson,
        @Nullable ProviderGrant grant) {
    public ProviderIdentity orNamed(Optional<String> name) {
        return new ProviderIdentity(provider, issuer, profile.orNamed(name), claimsJson, grant);
    }
}
