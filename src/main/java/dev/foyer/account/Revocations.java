package dev.foyer.account;

import dev.foyer.common.Json;
import dev.foyer.crypto.Keyring;
import dev.foyer.provider.ProviderGrant;
import dev.foyer.provider.Providers;
import dev.foyer.provider.apple.AppleDialect;
import dev.foyer.store.Tasks;
import dev.foyer.store.Tx;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Apple requires that a grant be revoked when its identity goes. That is retried until Apple has heard it. */
@ApplicationScoped
public class Revocations {
    private static final String KIND = "apple-revocation";

    private final Tasks tasks;
    private final Identities identities;
    private final Providers providers;
    private final Keyring keyring;

    @Inject
    public Revocations(Tasks tasks, Identities identities, Providers providers, Keyring keyring) {
        this.tasks = tasks;
        this.identities = identities;
        this.providers = providers;
        this.keyring = keyring;
    }

    /** Call it before the identity is removed. */
    public void queue(Tx tx, Identity identity) {
        if (identity.provider().equals(AppleDialect.NAME)) {
            identities
                    .grant(tx, identity)
                    .ifPresent(grant -> tasks.add(tx, KIND, keyring.seal(KIND, Json.write(grant))));
        }
    }

    public void sendDue() {
        tasks.runDue(
                KIND,
                payload -> providers
                        .require(AppleDialect.NAME)
                        .revoke(Json.read(keyring.open(KIND, payload), ProviderGrant.class)));
    }
}
