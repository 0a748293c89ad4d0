package dev.foyer.account;

import dev.foyer.common.Email;
import dev.foyer.config.Site;
import dev.foyer.mail.Outbox;
import dev.foyer.store.Tx;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;

/** Mail to people. It goes only to a stored, verified address, and not to a relay that its owner has turned off. */
@ApplicationScoped
public class Notices {
    private final Outbox outbox;
    private final Identities identities;
    private final Site site;

    @Inject
    public Notices(Outbox outbox, Identities identities, Site site) {
        this.outbox = outbox;
        this.identities = identities;
        this.site = site;
    }

    /** In the template, {1} is the account page and {2} the detail. */
    public void send(Tx tx, User user, String template, String detail) {
        reachableAddress(tx, user).ifPresent(email -> outbox.add(tx, email, template, site.url("/account"), detail));
    }

    /** As much work as {@link #send}, and no mail. */
    public void pretend(Tx tx, Email email, String template) {
        identities.isMailStopped(tx, email);
        outbox.pretend(tx, template, site.url("/account"), "");
    }

    public Optional<Email> reachableAddress(Tx tx, User user) {
        return user.verifiedEmail().filter(email -> !identities.isMailStopped(tx, email));
    }
}
