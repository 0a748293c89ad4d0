package dev.foyer.account;

import dev.foyer.common.Email;
import dev.foyer.common.Failure;
import dev.foyer.common.Messages;
import dev.foyer.common.Requester;
import dev.foyer.config.Catalog;
import dev.foyer.config.Setting;
import dev.foyer.config.Settings;
import dev.foyer.crypto.Binding;
import dev.foyer.crypto.Keyring;
import dev.foyer.crypto.Secrets;
import dev.foyer.crypto.Throttle;
import dev.foyer.mail.Outbox;
import dev.foyer.store.Backlog;
import dev.foyer.store.Database;
import dev.foyer.store.Row;
import dev.foyer.store.Tx;
import dev.foyer.store.UserId;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.text.Normalizer;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Mailed codes. A code works once, for a few tries, and only where it was asked for, so one that a stranger caused to
 * be mailed is of no use to the stranger or to its reader.
 */
@ApplicationScoped
public class Challenges {
    private static final String PAYLOAD = "challenge";

    /** What a code is for. */
    public enum Purpose {
        SIGN_UP,
        RESET,
        LINK,
        CHANGE_EMAIL
    }

    /**
     * What to ask.
     *
     * @param payload what waits until the code is entered
     */
    public record Challenge(
            Purpose purpose, Email email, @Nullable UserId user, String payload) {}

    /** Who asks for a code, or enters one. */
    public record Asker(Binding binding, Requester requester) {}

    private record Stored(Challenge challenge, String bindingHash, String codeHash, int tries) {}

    private final Database database;
    private final Outbox outbox;
    private final Identities identities;
    private final Throttle throttle;
    private final Keyring keyring;
    private final Settings settings;
    private final Clock clock;
    private final Backlog backlog;

    @Inject
    public Challenges(
            Database database,
            Outbox outbox,
            Identities identities,
            Throttle throttle,
            Keyring keyring,
            Settings settings,
            Clock clock,
            Backlog backlog) {
        this.database = database;
        this.outbox = outbox;
        this.identities = identities;
        this.throttle = throttle;
        this.keyring = keyring;
        this.settings = settings;
        this.clock = clock;
        this.backlog = backlog;
    }

    public boolean isOn() {
        return outbox.isOn();
    }

    /** Mails a code, and returns the id under which to enter it. */
    public String issue(Tx tx, Challenge challenge, Asker asker, String detail) {
        return store(tx, challenge, asker, detail, true);
    }

    /** Looks and behaves like {@link #issue}, but no code is mailed and none will do. */
    public String pretend(Tx tx, Challenge challenge, Asker asker) {
        return store(tx, challenge, asker, "", false);
    }

    /** Spends a try, and with the right code runs the action in the transaction that uses the code up. */
    public <T> T redeem(Purpose purpose, String id, Asker asker, String typed, BiFunction<Tx, Challenge, T> action) {
        var hash = Secrets.hash(id);
        var stored = database.write(tx -> spendTry(tx, purpose, hash, asker));
        var digits = Normalizer.normalize(typed, Normalizer.Form.NFKC).replaceAll("[\\s\\p{Z}\\p{Cf}-]", "");
        if (!Secrets.same(stored.codeHash(), keyring.mac("code", id + digits))) {
            throw Failure.WRONG_CODE.because("wrong code for " + purpose);
        }
        return database.write(tx -> {
            if (tx.update("DELETE FROM challenges WHERE hash = ?", hash) == 0) {
                throw Failure.EXPIRED_LINK.because("the code was used meanwhile");
            }
            throttle.refund(tx, guessCaps(stored.challenge(), asker));
            return action.apply(tx, stored.challenge());
        });
    }

    /** Ends the codes that are out for a person, once their password or address has changed. */
    public void cancelAll(Tx tx, UserId user) {
        tx.change("DELETE FROM challenges WHERE user_id = ?", user);
    }

    private String store(Tx tx, Challenge challenge, Asker asker, String detail, boolean meant) {
        if (!isOn()) {
            throw Failure.MAIL_OFF.because("foyer.mail.host is not set");
        }
        throttle.spend(tx, caps(Catalog.CODES_PER_HOUR, Duration.ofHours(1), challenge, asker));
        backlog.requireRoom(tx, "challenges");
        boolean real = !identities.isMailStopped(tx, challenge.email()) && meant;
        var id = Secrets.token();
        var code = Secrets.from("0123456789", 6);
        var lifetime = settings.get(Catalog.CODE_LIFETIME);
        tx.change(
                "INSERT INTO challenges (hash, purpose, email, user_id, binding_hash, code_hash, sealed_payload, tries, expires_at) VALUES (?, ?, ?, ?, ?, ?, ?, 0, ?)",
                Secrets.hash(id),
                challenge.purpose(),
                challenge.email(),
                challenge.user(),
                asker.binding().hash(),
                keyring.mac(real ? "code" : "no code", id + code),
                keyring.seal(PAYLOAD, challenge.payload()),
                clock.instant().plus(lifetime));
        var template = "code." + challenge.purpose();
        if (real) {
            outbox.add(tx, challenge.email(), template, code, lifetime.toMinutes(), detail);
        } else {
            outbox.pretend(tx, template, code, lifetime.toMinutes(), detail);
        }
        return id;
    }

    private Stored spendTry(Tx tx, Purpose purpose, String hash, Asker asker) {
        var stored = tx.one(
                        "SELECT * FROM challenges WHERE hash = ? AND purpose = ? AND expires_at > ? FOR UPDATE",
                        this::read,
                        hash,
                        purpose,
                        clock.instant())
                .orElseThrow(() -> Failure.EXPIRED_LINK.because("the code has expired or was used"));
        if (!asker.binding().matches(stored.bindingHash())) {
            throw Failure.STATE_MISMATCH.because("the code was asked for elsewhere");
        }
        if (stored.tries() >= settings.get(Catalog.CODE_TRIES)) {
            throw Failure.TOO_MANY_TRIES.saying(Messages.text("code.exhausted"));
        }
        throttle.spend(tx, guessCaps(stored.challenge(), asker));
        tx.change("UPDATE challenges SET tries = tries + 1 WHERE hash = ?", hash);
        return stored;
    }

    /** Asking for fresh codes must not give a guesser fresh tries without end, at one address or at many. */
    private List<Throttle.Cap> guessCaps(Challenge challenge, Asker asker) {
        var day = Duration.ofDays(1);
        var network = new Throttle.Cap(
                "code guesses from " + asker.requester().network(),
                settings.get(Catalog.CODE_GUESSES_PER_NETWORK),
                day);
        return Stream.concat(caps(Catalog.CODE_GUESSES_PER_DAY, day, challenge, asker).stream(), Stream.of(network))
                .toList();
    }

    /** One network may use half of an address's allowance, so a stranger there leaves the owner the other half. */
    private List<Throttle.Cap> caps(Setting<Integer> allowance, Duration window, Challenge challenge, Asker asker) {
        var key = allowance.name() + " " + challenge.purpose() + " " + challenge.email();
        int tries = settings.get(allowance);
        return List.of(
                new Throttle.Cap(key + " from " + asker.requester().network(), tries, window),
                new Throttle.Cap(key, (int) Math.min(2L * tries, Integer.MAX_VALUE), window));
    }

    private Stored read(Row row) {
        var challenge = new Challenge(
                Purpose.valueOf(row.text("purpose")),
                new Email(row.text("email")),
                row.userOrNull("user_id"),
                keyring.open(PAYLOAD, row.text("sealed_payload")));
        return new Stored(challenge, row.text("binding_hash"), row.text("code_hash"), row.number("tries"));
    }
}
