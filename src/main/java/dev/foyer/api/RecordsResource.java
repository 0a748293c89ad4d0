package dev.foyer.api;

import dev.foyer.account.Identities;
import dev.foyer.audit.Audit;
import dev.foyer.audit.Event;
import dev.foyer.audit.EventType;
import dev.foyer.grant.Consents;
import dev.foyer.manage.WaysIn;
import dev.foyer.session.Caller;
import dev.foyer.session.SessionId;
import dev.foyer.session.Sessions;
import dev.foyer.store.Id;
import dev.foyer.store.Paging;
import dev.foyer.store.UserId;
import dev.foyer.store.Viewer;
import dev.foyer.web.Exchange;
import dev.foyer.web.Replies;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;

/** The caller's identities, sessions, consents and events. Somebody else's record does not exist here. */
@Path("/auth")
@ApplicationScoped
@RolesAllowed(Caller.OWNER)
public class RecordsResource {
    private final Exchange exchange;
    private final Identities identities;
    private final WaysIn waysIn;
    private final Sessions sessions;
    private final Consents consents;
    private final Audit audit;

    @Inject
    public RecordsResource(
            Exchange exchange,
            Identities identities,
            WaysIn waysIn,
            Sessions sessions,
            Consents consents,
            Audit audit) {
        this.exchange = exchange;
        this.identities = identities;
        this.waysIn = waysIn;
        this.sessions = sessions;
        this.consents = consents;
        this.audit = audit;
    }

    @GET
    @Path("identities")
    public Response identities() {
        return Replies.json(identities.list(me(), Paging.of(exchange.query())).map(Views.IdentityView::of));
    }

    @DELETE
    @Path("identities/{id}")
    public Response unlink(@PathParam("id") String id) {
        waysIn.unlink(exchange.caller(), Id.require(id), exchange.requester());
        return Replies.done();
    }

    @GET
    @Path("sessions")
    public Response sessions() {
        return Replies.json(sessions.list(me(), Paging.of(exchange.query()))
                .map(session -> Views.SessionView.of(session, exchange.caller())));
    }

    @DELETE
    @Path("sessions/{id}")
    public Response revoke(@PathParam("id") String id) {
        if (!exchange.caller().session().id().value().equals(Id.require(id))) {
            exchange.caller().requireNotRemote();
        }
        sessions.revoke(
                me(), new SessionId(Id.require(id)), Event.of(EventType.SESSION_REVOKED, me()), exchange.requester());
        return Replies.done();
    }

    @DELETE
    @Path("sessions")
    public Response signOutEverywhere() {
        sessions.endAll(me(), Event.of(EventType.SIGN_OUT, me()), exchange.requester());
        return Replies.done();
    }

    @GET
    @Path("consents")
    public Response consents() {
        return Replies.json(new Paging.Slice<>(consents.of(me()), null).map(Views.ConsentView::of));
    }

    @DELETE
    @Path("consents/{client}")
    public Response withdraw(@PathParam("client") String client) {
        consents.withdraw(exchange.caller(), client, exchange.requester());
        return Replies.done();
    }

    @GET
    @Path("events")
    public Response events() {
        return Replies.json(
                audit.list(Viewer.person(me()), Audit.Filter.of(exchange.query()), Paging.of(exchange.query())));
    }

    private UserId me() {
        return exchange.caller().id();
    }
}
