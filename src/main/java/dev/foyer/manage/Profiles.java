package dev.foyer.manage;

import dev.foyer.account.Challenges;
import dev.foyer.account.Notices;
import dev.foyer.account.Passwords;
import dev.foyer.account.User;
import dev.foyer.account.Usernames;
import dev.foyer.account.Users;
import dev.foyer.audit.Audit;
import dev.foyer.audit.Event;
import dev.foyer.audit.EventType;
import dev.foyer.common.Email;
import dev.foyer.common.Failure;
import dev.foyer.common.Messages;
import dev.foyer.common.Requester;
import dev.foyer.common.Text;
import dev.foyer.crypto.Binding;
import dev.foyer.session.Caller;
import dev.foyer.session.Sessions;
import dev.foyer.store.Database;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** A person's name, username and email address. */
@ApplicationScoped
public class Profiles {
    private final Database database;
    private final Users users;
    private final Passwords passwords;
    private final Challenges challenges;
    private final Notices notices;
    private final Sessions sessions;
    private final Audit audit;

    @Inject
    public Profiles(
            Database database,
            Users users,
            Passwords passwords,
            Challenges challenges,
            Notices notices,
            Sessions sessions,
            Audit audit) {
        this.database = database;
        this.users = users;
        this.passwords = passwords;
        this.challenges = challenges;
        this.notices = notices;
        this.sessions = sessions;
        this.audit = audit;
    }

    /** What is absent stays as it is, and a blank name removes the name. */
    public User update(Caller caller, Optional<String> name, Optional<String> username, Requester requester) {
        var checked = username.map(Usernames::require);
        return database.write(tx -> {
            var user = sessions.lock(tx, caller);
            name.ifPresent(
                    typed -> users.setName(tx, user.id(), Text.name(typed).orElse(null)));
            checked.ifPresent(typed -> users.setUsername(tx, user, typed));
            var changed = users.lock(tx, user.id());
            if (!changed.equals(user)) {
                audit.record(tx, Event.of(EventType.PROFILE_CHANGED, user.id()), requester);
            }
            return changed;
        });
    }

    /** Returns the id under which to enter the code. Whether the address has an account stays unknown to the asker. */
    public String startEmailChange(Caller caller, Email email) {
        sessions.requireRecentProof(caller);
        if (caller.user().verifiedEmail().equals(Optional.of(email))) {
            throw Failure.BAD_REQUEST.saying(Messages.text("invalid.email.same"));
        }
        var challenge = new Challenges.Challenge(Challenges.Purpose.CHANGE_EMAIL, email, caller.id(), "");
        return database.write(tx -> users.ownerOf(tx, email).isEmpty()
                ? challenges.issue(tx, challenge, asker(caller), "")
                : challenges.pretend(tx, challenge, asker(caller)));
    }

    public User finishEmailChange(Caller caller, String id, String code, Requester requester) {
        return challenges.redeem(Challenges.Purpose.CHANGE_EMAIL, id, asker(caller), code, (tx, challenge) -> {
            var before = sessions.lock(tx, caller);
            users.setVerifiedEmail(tx, before.id(), challenge.email());
            passwords.moveTo(tx, before.id(), challenge.email());
            challenges.cancelAll(tx, before.id());
            audit.record(tx, Event.of(EventType.EMAIL_CHANGED, before.id()), requester);
            notices.send(tx, before, "email-changed", challenge.email().value());
            return users.lock(tx, before.id());
        });
    }

    private static Challenges.Asker asker(Caller caller) {
        return new Challenges.Asker(
                Binding.to("session " + caller.session().id()), caller.session().requester());
    }
}
