package dev.foyer.pages;

import dev.foyer.common.Fields;
import dev.foyer.grant.RemoteGrants;
import dev.foyer.session.Terms;
import dev.foyer.web.GrantSteps;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;

/** Where a person types the code that a device shows (RFC 8628 3.3). */
@Named
@RequestScoped
public class DevicePage extends Page {
    private final RemoteGrants remote;
    private final GrantSteps steps;

    @Inject
    public DevicePage(Ui ui, RemoteGrants remote, GrantSteps steps) {
        super(ui);
        this.remote = remote;
        this.steps = steps;
    }

    @Override
    protected boolean admit() {
        remote.requireOn(Terms.Kind.DEVICE);
        return true;
    }

    @Override
    protected void act(String action, Fields form) {
        enter(form.text("user_code"));
    }

    @Override
    protected void follow() {
        // Another site's hidden images must not use up this network's guesses.
        if (exchange.header("Sec-Fetch-Dest").orElse("document").equals("document")) {
            exchange.query().find("user_code").ifPresent(this::enter);
        }
    }

    private void enter(String userCode) {
        ui.redirect(steps.resumeUrl(remote.byUserCode(userCode, exchange.requester())));
    }
}
