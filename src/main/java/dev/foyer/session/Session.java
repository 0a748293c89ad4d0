package dev.foyer.session;

import dev.foyer.common.Requester;
import dev.foyer.store.UserId;
import java.time.Instant;

/** A person's being signed in, in one place. */
public record Session(
        SessionId id,
        UserId user,
        Terms terms,
        Proof proof,
        Requester requester,
        Instant startedAt,
        Instant lastUsedAt) {}
