package dev.foyer.pages;

import static java.util.Objects.requireNonNull;

import dev.foyer.account.User;
import dev.foyer.common.Failure;
import dev.foyer.common.Fields;
import dev.foyer.common.Messages;
import dev.foyer.grant.Approvals;
import dev.foyer.grant.Clients;
import dev.foyer.grant.Grant;
import dev.foyer.grant.Grants;
import dev.foyer.grant.Handover;
import dev.foyer.session.Terms;
import dev.foyer.web.GrantSteps;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Consent for a client, approval of a device or a terminal, and the last page of the latter. */
@Named
@RequestScoped
public class ApprovePage extends Page {
    private @Nullable Grant grant;
    private final Grants grants;
    private final Approvals approvals;
    private final Handover handover;
    private final Clients clients;
    private final GrantSteps steps;

    @Inject
    public ApprovePage(
            Ui ui, Grants grants, Approvals approvals, Handover handover, Clients clients, GrantSteps steps) {
        super(ui);
        this.grants = grants;
        this.approvals = approvals;
        this.handover = handover;
        this.clients = clients;
        this.steps = steps;
    }

    @Override
    protected boolean admit() {
        if (!getOutcome().isEmpty()) {
            return false;
        }
        var waiting = grants.require(ui.query("request"));
        grant = waiting;
        boolean asks = approvals.need(waiting, ui.caller()) == Approvals.Need.APPROVAL;
        if (!asks) {
            ui.redirect(steps.resumeUrl(waiting));
        }
        return asks;
    }

    @Override
    protected void act(String action, Fields form) {
        var caller = exchange.caller();
        // The page named one account; another tab may have changed who is signed in since.
        if (!form.find("target")
                .orElse(caller.id().toString())
                .equals(caller.id().toString())) {
            throw Failure.BAD_REQUEST.saying(Messages.text("invalid.other-account"));
        }
        switch (action) {
            case "approve" -> approvals.approve(getGrant(), caller, exchange.requester());
            case "deny" -> approvals.deny(getGrant(), caller.id(), exchange.requester());
            default -> throw unknownAction();
        }
        if (getGrant().kind().isRemote()) {
            ui.goTo("/approve?outcome=" + (action.equals("approve") ? "approved" : "denied"));
        } else {
            ui.redirect(steps.resumeUrl(getGrant()));
        }
    }

    public String getOutcome() {
        return Optional.of(ui.query("outcome"))
                .filter(Set.of("approved", "denied")::contains)
                .orElse("");
    }

    public Grant getGrant() {
        return requireNonNull(grant);
    }

    public User getUser() {
        return exchange.caller().user();
    }

    public String getAddress() {
        return exchange.requester().address();
    }

    public boolean isFromElsewhere() {
        return !getGrant()
                .request()
                .requester()
                .network()
                .equals(exchange.requester().network());
    }

    public boolean isManaging() {
        return handover.reach(
                        clients.require(getGrant().request().clientId()),
                        getGrant().kind())
                != Terms.Reach.IDENTITY;
    }
}
