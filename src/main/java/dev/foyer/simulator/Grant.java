package dev.foyer.simulator;

import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What a person allowed a client. Its code and all its tokens share it, and end together when it is revoked. */
record Grant(
        String clientId,
        Person person,
        String subject,
        Set<String> scopes,
        @Nullable String nonce,
        AtomicBoolean revoked) {

    Grant(String clientId, Person person, String subject, Set<String> scopes, @Nullable String nonce) {
        this(clientId, person, subject, scopes, nonce, new AtomicBoolean());
    }

    boolean allows(String scope) {
        return scopes.contains(scope);
    }

    /** The same grant as a refresh sees it: perhaps narrower, and without the nonce. */
    Grant refreshed(Set<String> requested) {
        return new Grant(clientId, person, subject, requested, null, revoked);
    }
}
