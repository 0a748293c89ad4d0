package dev.foyer.session;

import java.time.Instant;

/**
 * How and when a person showed who they are.
 *
 * @param method a provider's name, or {@code password}
 */
public record Proof(String method, Instant at) {}
