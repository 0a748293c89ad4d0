package dev.foyer.manage;

import dev.foyer.account.Identities;
import dev.foyer.account.Notices;
import dev.foyer.account.Revocations;
import dev.foyer.account.User;
import dev.foyer.account.Users;
import dev.foyer.audit.Audit;
import dev.foyer.audit.Event;
import dev.foyer.audit.EventType;
import dev.foyer.common.Requester;
import dev.foyer.session.Caller;
import dev.foyer.session.Sessions;
import dev.foyer.store.Database;
import dev.foyer.store.Tx;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Deletes an account with everything that hangs from it. The audit log keeps its events, under the id alone. */
@ApplicationScoped
public class Deletion {
    private final Database database;
    private final Users users;
    private final Identities identities;
    private final Revocations revocations;
    private final Notices notices;
    private final Sessions sessions;
    private final Audit audit;

    @Inject
    public Deletion(
            Database database,
            Users users,
            Identities identities,
            Revocations revocations,
            Notices notices,
            Sessions sessions,
            Audit audit) {
        this.database = database;
        this.users = users;
        this.identities = identities;
        this.revocations = revocations;
        this.notices = notices;
        this.sessions = sessions;
        this.audit = audit;
    }

    public void deleteOwn(Caller caller, Requester requester) {
        sessions.requireRecentProof(caller);
        database.run(tx ->
                delete(tx, sessions.lock(tx, caller), Event.of(EventType.ACCOUNT_DELETED, caller.id()), requester));
    }

    void delete(Tx tx, User user, Event event, Requester requester) {
        identities.of(tx, user.id()).forEach(identity -> revocations.queue(tx, identity));
        notices.send(tx, user, "deleted", "");
        users.delete(tx, user.id());
        audit.record(tx, event, requester);
        audit.forgetAddresses(tx, user.id());
    }
}
