package dev.foyer.signin;

import dev.foyer.account.Passwords;
import dev.foyer.common.Email;
import dev.foyer.common.Failure;
import dev.foyer.common.Requester;
import dev.foyer.config.Catalog;
import dev.foyer.config.Setting;
import dev.foyer.config.Settings;
import dev.foyer.crypto.PasswordHasher;
import dev.foyer.crypto.Throttle;
import dev.foyer.crypto.Turns;
import dev.foyer.store.Database;
import dev.foyer.store.Tx;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Checks passwords under three caps. The tightest counts one account from one network, so a stranger's guesses stop
 * long before they lock the owner out. The account's own cap spares the networks that the owner has used, so guesses
 * from many others do not either. All windows end by themselves, and a reset clears the account's.
 */
@ApplicationScoped
public class PasswordGuard {
    private static final Duration FAMILIAR_FOR = Duration.ofDays(90);

    /** Tries are counted before they are made, so one person's simultaneous sign-ins take turns and count one at a time. */
    private final List<Turns> turns = Stream.generate(() -> new Turns("passwords of one address", 2, 20))
            .limit(256)
            .toList();

    /** Bounds the threads that wait in all those queues together. */
    private final Turns all = new Turns("password checks", 64, 1);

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

        var turn = turns.get(Math.floorMod(email.hashCode(), turns.size()));
        all.take(() -> turn.take(() -> {
            var caps = database.write(tx -> spendTry(tx, email, requester));
            if (!hasher.matches(password, storedHash)) {
                throw Failure.WRONG_PASSWORD.because("wrong address or password");
            }
            return database.write(tx -> {
                throttle.refund(tx, caps);
                throttle.remember(tx, familiar(email, requester), FAMILIAR_FOR);
                return true;
            });
        }));
    }

    /** The requester has shown by a mailed code that the address is theirs. */
    void forgive(Tx tx, Email email, Requester requester) {
        throttle.clear(tx, List.of(accountFromNetwork(email, requester), account(email)));
        throttle.remember(tx, familiar(email, requester), FAMILIAR_FOR);
    }

    private List<Throttle.Cap> spendTry(Tx tx, Email email, Requester requester) {
        var network = cap("password from " + requester.network(), Catalog.GUESSES_PER_ADDRESS);
        var caps = throttle.remembers(tx, familiar(email, requester))
                ? List.of(accountFromNetwork(email, requester), network)
                : List.of(accountFromNetwork(email, requester), account(email), network);
        throttle.spend(tx, caps);
        return caps;
    }

    private Throttle.Cap accountFromNetwork(Email email, Requester requester) {
        return cap("password " + email + " from " + requester.network(), Catalog.GUESSES);
    }

    private Throttle.Cap account(Email email) {
        return cap("password " + email, Catalog.GUESSES_PER_ACCOUNT);
    }

    private Throttle.Cap cap(String key, Setting<Integer> tries) {
        return new Throttle.Cap(key, settings.get(tries), settings.get(Catalog.GUESS_WINDOW));
    }

    private static String familiar(Email email, Requester requester) {
        return "familiar " + email + " from " + requester.network();
    }
}
