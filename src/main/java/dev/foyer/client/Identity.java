package dev.foyer.client;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whom a checked token names.
 *
 * @param userId the {@code sub} claim
 * @param roles the {@code groups} and {@code roles} claims
 * @param sessionId the {@code sid} claim
 * @param expiresAt when the access token runs out
 */
public record Identity(
        String userId,
        @Nullable String email,
        @Nullable String name,
        List<String> roles,
        @Nullable String sessionId,
        Instant expiresAt) {
    public Identity {
        roles = List.copyOf(roles);
    }
}
