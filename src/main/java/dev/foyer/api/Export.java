package dev.foyer.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foyer.account.Identities;
import dev.foyer.account.Identity;
import dev.foyer.audit.Audit;
import dev.foyer.audit.Event;
import dev.foyer.audit.EventType;
import dev.foyer.common.Json;
import dev.foyer.common.Requester;
import dev.foyer.grant.Consents;
import dev.foyer.session.Caller;
import dev.foyer.session.Sessions;
import dev.foyer.store.Database;
import dev.foyer.store.Paging;
import dev.foyer.store.Viewer;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.Map;

/** Everything that Foyer holds about a person, but for secrets. */
@ApplicationScoped
public class Export {
    private final Database database;
    private final Identities identities;
    private final Sessions sessions;
    private final Consents consents;
    private final Audit audit;

    @Inject
    public Export(Database database, Identities identities, Sessions sessions, Consents consents, Audit audit) {
        this.database = database;
        this.identities = identities;
        this.sessions = sessions;
        this.consents = consents;
        this.audit = audit;
    }

    Map<String, Object> of(Caller caller, Requester requester) {
        var id = caller.id();
        database.run(tx -> audit.record(tx, Event.of(EventType.ACCOUNT_EXPORTED, id), requester));
        var everything = new LinkedHashMap<String, Object>();
        everything.put("user", caller.user());
        everything.put(
                "identities",
                identities.of(id).stream().map(Export::withProfile).toList());
        everything.put(
                "sessions",
                Paging.all(page -> sessions.list(id, page).map(session -> Views.SessionView.of(session, caller))));
        everything.put(
                "consents", consents.of(id).stream().map(Views.ConsentView::of).toList());
        everything.put("events", Paging.all(page -> audit.list(Viewer.person(id), Audit.Filter.of(id), page)));
        return everything;
    }

    private static JsonNode withProfile(Identity identity) {
        var view = Json.tree(Views.IdentityView.of(identity));
        Json.object(identity.profileJson()).ifPresent(profile -> view.set("profile", profile));
        return view;
    }
}
