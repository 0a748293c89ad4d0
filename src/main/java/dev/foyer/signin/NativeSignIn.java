package dev.foyer.signin;

import dev.foyer.audit.Audit;
import dev.foyer.common.Failure;
import dev.foyer.common.Requester;
import dev.foyer.crypto.UsedOnce;
import dev.foyer.provider.Provider;
import dev.foyer.store.Database;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** A mobile app's sign-in, with what the provider's own SDK gave it. */
@ApplicationScoped
public class NativeSignIn {
    private final SignIns signIns;
    private final HeldNames heldNames;
    private final Database database;
    private final Audit audit;

    @Inject
    public NativeSignIn(SignIns signIns, HeldNames heldNames, Database database, Audit audit) {
        this.signIns = signIns;
        this.heldNames = heldNames;
        this.database = database;
        this.audit = audit;
    }

    public Outcome withCode(Provider provider, Provider.NativeCode code, Optional<String> name, Requester requester) {
        return audit.watching(
                provider.name(),
                null,
                requester,
                () -> signIns.admit(
                        heldNames.complete(provider.finish(code), name, Optional.empty()), Visitor.app(requester)));
    }

    public Outcome withIdToken(
            Provider provider, String idToken, String nonce, Optional<String> name, Requester requester) {
        return audit.watching(provider.name(), null, requester, () -> {
            var proof = provider.verifyNative(idToken, nonce);
            // A signature can be spelt in several ways, so a token is known by the part that is signed.
            var signed = idToken.substring(0, idToken.lastIndexOf('.'));
            if (!database.write(tx -> UsedOnce.claim(tx, signed, proof.usableUntil()))) {
                throw Failure.BAD_TOKEN.because("the ID token was used before");
            }
            return signIns.admit(heldNames.complete(proof.identity(), name, Optional.empty()), Visitor.app(requester));
        });
    }
}
