package dev.foyer.api;

import dev.foyer.account.Identity;
import dev.foyer.common.Email;
import dev.foyer.grant.Consents;
import dev.foyer.session.Caller;
import dev.foyer.session.Session;
import dev.foyer.session.SessionId;
import dev.foyer.store.UserId;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How records look in the API. These members are a contract. */
final class Views {
    record Me(
            UserId id,
            String username,
            @Nullable String name,
            @Nullable Email email,
            boolean emailVerified,
            List<String> roles,
            List<Way> identities) {
        static Me of(Caller caller, List<Identity> identities) {
            var user = caller.user();
            return new Me(
                    user.id(),
                    user.username(),
                    user.name(),
                    user.email(),
                    user.emailVerified(),
                    caller.roles(),
                    identities.stream()
                            .map(each -> new Way(each.provider(), each.email()))
                            .toList());
        }
    }

    record Way(String provider, @Nullable Email email) {}

    record IdentityView(
            UUID id,
            String provider,
            String subject,
            @Nullable Email email,
            boolean privateEmail,
            boolean mailStopped,
            @Nullable String name,
            Instant createdAt,
            Instant lastSignInAt) {
        static IdentityView of(Identity identity) {
            return new IdentityView(
                    identity.id(),
                    identity.provider(),
                    identity.subject(),
                    identity.email(),
                    identity.privateEmail(),
                    identity.mailStopped(),
                    identity.name(),
                    identity.createdAt(),
                    identity.lastSignInAt());
        }
    }

    record SessionView(
            SessionId id,
            String kind,
            @Nullable String client,
            String scope,
            String method,
            String device,
            String address,
            Instant createdAt,
            Instant lastUsedAt,
            boolean current) {
        static SessionView of(Session session, Caller viewer) {
            var terms = session.terms();
            return new SessionView(
                    session.id(),
                    terms.kind().name().toLowerCase(Locale.ROOT),
                    terms.clientId(),
                    terms.scopes().toString(),
                    session.proof().method(),
                    session.requester().device(),
                    session.requester().address(),
                    session.startedAt(),
                    session.lastUsedAt(),
                    session.id().equals(viewer.session().id()));
        }
    }

    record ConsentView(String client, String scope, Instant grantedAt) {
        static ConsentView of(Consents.Consent consent) {
            return new ConsentView(consent.clientId(), consent.scopes().toString(), consent.grantedAt());
        }
    }

    private Views() {}
}
