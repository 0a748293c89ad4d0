package dev.foyer.signin;

import dev.foyer.account.Challenges;
import dev.foyer.account.Identity;
import dev.foyer.account.Notices;
import dev.foyer.account.Passwords;
import dev.foyer.account.Users;
import dev.foyer.audit.Audit;
import dev.foyer.audit.Event;
import dev.foyer.audit.EventType;
import dev.foyer.common.Email;
import dev.foyer.common.Messages;
import dev.foyer.session.Opened;
import dev.foyer.session.Sessions;
import dev.foyer.store.Database;
import dev.foyer.store.UserId;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Setting a new password with a mailed code. It ends every session, and then starts one. */
@ApplicationScoped
public class PasswordReset {
    private final Database database;
    private final Users users;
    private final Passwords passwords;
    private final PasswordGuard guard;
    private final Challenges challenges;
    private final Notices notices;
    private final Sessions sessions;
    private final SignIns signIns;
    private final Audit audit;

    @Inject
    public PasswordReset(
            Database database,
            Users users,
            Passwords passwords,
            PasswordGuard guard,
            Challenges challenges,
            Notices notices,
            Sessions sessions,
            SignIns signIns,
            Audit audit) {
        this.database = database;
        this.users = users;
        this.passwords = passwords;
        this.guard = guard;
        this.challenges = challenges;
        this.notices = notices;
        this.sessions = sessions;
        this.signIns = signIns;
        this.audit = audit;
    }

    /** Returns the id under which to enter the code, whether or not the address has an account. */
    public String start(Email typed, Visitor visitor) {
        return database.write(tx -> users.ownerOf(tx, typed)
                .map(owner -> challenges.issue(
                        tx, challenge(owner.verifiedEmail().orElseThrow(), owner.id()), visitor.asker(), ""))
                .orElseGet(() -> challenges.pretend(tx, challenge(typed, null), visitor.asker())));
    }

    public Opened finish(String id, String code, String password, Visitor visitor) {
        var hash = passwords.hashNew(password);
        var requester = visitor.requester();
        return audit.watching(
                Identity.PASSWORD,
                null,
                requester,
                () -> challenges.redeem(Challenges.Purpose.RESET, id, visitor.asker(), code, (tx, challenge) -> {
                    var user = signIns.ownerStill(tx, challenge);
                    boolean first = passwords.set(tx, user, hash);
                    sessions.endAll(tx, user.id());
                    challenges.cancelAll(tx, user.id());
                    guard.forgive(tx, challenge.email(), requester);
                    audit.record(tx, Event.of(EventType.PASSWORD_RESET, user.id()), requester);
                    notices.send(tx, user, first ? "linked" : "password-changed", Messages.text("way.password"));
                    return signIns.open(tx, user, Identity.PASSWORD, visitor);
                }));
    }

    private static Challenges.Challenge challenge(Email email, @Nullable UserId user) {
        return new Challenges.Challenge(Challenges.Purpose.RESET, email, user, "");
    }
}
