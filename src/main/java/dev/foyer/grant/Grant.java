package dev.foyer.grant;

import dev.foyer.session.Caller;
import dev.foyer.session.Proof;
import dev.foyer.session.SessionId;
import dev.foyer.session.Terms;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/**
 * A client's request on its way to a session.
 *
 * @param handle names the grant in a browser's URLs. It collects nothing: only the client's own secret does that.
 */
public record Grant(
        UUID id,
        String handle,
        Terms.Kind kind,
        Status status,
        GrantRequest request,
        Optional<SessionId> approver,
        Optional<SessionId> given,
        Instant createdAt,
        Instant expiresAt) {
    /** A grant moves only forward. */
    public enum Status {
        PENDING,
        APPROVED,
        DENIED,
        USED
    }

    /** Whether a browser's session is good enough. A sign-in made for this very request always is. */
    boolean accepts(Caller caller) {
        var demands = request.demands();
        var proof = caller.session().proof();
        return !proof.at().isBefore(createdAt)
                || (!isTooOld(proof)
                        && isFor(caller)
                        && (demands.provider() == null || demands.provider().equals(proof.method())));
    }

    public boolean isTooOld(Proof proof) {
        var maxAge = request.demands().maxAgeSeconds();
        return maxAge != null && proof.at().plusSeconds(maxAge).isBefore(createdAt);
    }

    boolean isFor(Caller caller) {
        var subject = request.demands().subject();
        return subject == null || subject.equals(caller.id().toString());
    }
}
