package dev.foyer.signin;

import dev.foyer.account.Passwords;
import dev.foyer.common.Email;
import dev.foyer.common.Failure;
import dev.foyer.common.Requester;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import dev.foyer.crypto.PasswordHasher;
import dev.foyer.crypto.Throttle;
import dev.foyer.store.Database;
import dev.foyer.store.Tx;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/**
 * Checks passwords under three caps. The tightest counts one account from one network, so a stranger's guesses stop
 * long before they lock the owner out. All windows end by themselves, and a reset clears the account's.
 */
@ApplicationScoped
public class PasswordGuard {
    /** Tries are counted before they are made, so one person's simultaneous sign-ins take turns and count one at a time. */
    private final Semaphore[] turns =
            Stream.generate(() -> new Semaphore(2, true)).limit(256).toArray(Semaphore[]::new);

    private final Database database;
    private final PasswordHasher hasher;
    private final Passwords passwords;
    private final Throttle throttle;
    private final Settings settings;

    @Inject
    public PasswordGuard(
            Database database, PasswordHasher hasher, Passwords passwords, Throttle throttle, Settings settings) {
        this.database = database;
        this.hasher = hasher;
        this.passwords = passwords;
        this.throttle = throttle;
        this.settings = settings;
    }

    /** Costs the same whether or not the address has an account or the account a password. */
    public void check(Email email, String password, Optional<String> storedHash, Requester requester) {
        passwords.bounded(password);
        var caps = caps(email, requester);
        var turn = turns[Math.floorMod(email.hashCode(), turns.length)];
        turn.acquireUninterruptibly();
        try {
            database.run(tx -> throttle.spend(tx, caps));
            if (!hasher.matches(password, storedHash)) {
                throw Failure.WRONG_PASSWORD.because("wrong address or password");
            }
            database.run(tx -> throttle.refund(tx, caps));
        } finally {
            turn.release();
        }
    }

    void forgive(Tx tx, Email email, Requester requester) {
        throttle.clear(tx, caps(email, requester).subList(0, 2));
    }

    private List<Throttle.Cap> caps(Email email, Requester requester) {
        var window = settings.get(Catalog.GUESS_WINDOW);
        return List.of(
                new Throttle.Cap(
                        "password " + email + " from " + requester.network(), settings.get(Catalog.GUESSES), window),
                new Throttle.Cap("password " + email, settings.get(Catalog.GUESSES_PER_ACCOUNT), window),
                new Throttle.Cap(
                        "password from " + requester.network(), settings.get(Catalog.GUESSES_PER_ADDRESS), window));
    }
}
