package dev.foyer.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foyer.account.Identities;
import dev.foyer.account.Identity;
import dev.foyer.audit.Audit;
import dev.foyer.audit.Event;
import dev.foyer.audit.EventType;
import dev.foyer.common.Json;
import dev.foyer.common.Requester;
import dev.foyer.crypto.Turns;
import dev.foyer.grant.Consents;
import dev.foyer.session.Caller;
import dev.foyer.session.Sessions;
import dev.foyer.store.Database;
import dev.foyer.store.Paging;
import dev.foyer.store.Viewer;
import dev.foyer.web.Replies;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Everything that Foyer holds about a person, but for secrets. */
@ApplicationScoped
public class Export {
    /** A person can make events without end, and the heap has one. Past this, the export gives the cursor to go on with. */
    private static final Paging NEWEST = Paging.first(5000);

    private final Turns turns = new Turns("exports", 2, 8);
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

    Response of(Caller caller, Requester requester) {
        return turns.take(() -> Response.fromResponse(Replies.json(gather(caller, requester)))
                .header("Content-Disposition", "attachment; filename=\"account.json\"")
                .build());
    }

    private Map<String, Object> gather(Caller caller, Requester requester) {
        var id = caller.id();
        database.run(tx -> audit.record(tx, Event.of(EventType.ACCOUNT_EXPORTED, id), requester));
        var everything = new LinkedHashMap<String, Object>();
        everything.put("user", caller.user());
        everything.put(
                "identities",
                identities.of(id).stream().map(Export::withProfile).toList());
        put(everything, "sessions", sessions.list(id, NEWEST).map(session -> Views.SessionView.of(session, caller)));
        everything.put(
                "consents", consents.of(id).stream().map(Views.ConsentView::of).toList());
        put(everything, "events", audit.list(Viewer.person(id), Audit.Filter.of(id), NEWEST));
        return everything;
    }

    private static void put(Map<String, Object> export, String name, Paging.Slice<?> list) {
        export.put(name, list.items());
        Optional.ofNullable(list.next())
                .ifPresent(cursor -> export.put("more_" + name, "/auth/" + name + "?cursor=" + cursor));
    }

    private static JsonNode withProfile(Identity identity) {
        var view = Json.tree(Views.IdentityView.of(identity));
        Json.object(identity.profileJson()).ifPresent(profile -> view.set("profile", profile));
        return view;
    }
}
