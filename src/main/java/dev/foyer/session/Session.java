package dev.foyer.session;

import java.time.Instant;
import dev.foyer.common.Requester;
import dev.foyer.store.UserId;

/** A person's being signed in, in one place. */
public record Session(SessionId id, UserId user, Terms terms, Proof proof, Requester requester, Instant startedAt, Instant lastUsedAt) {}
