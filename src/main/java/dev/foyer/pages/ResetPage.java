package dev.foyer.pages;

import dev.foyer.account.Challenges;
import dev.foyer.common.Email;
import dev.foyer.common.Fields;
import dev.foyer.session.Opened;
import dev.foyer.signin.PasswordReset;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;

/** Setting a new password. */
@Named
@RequestScoped
public class ResetPage extends CodePage {
    private final PasswordReset reset;

    @Inject
    public ResetPage(Ui ui, Challenges challenges, PasswordReset reset) {
        super(ui, challenges);
        this.reset = reset;
    }

    @Override
    protected String start(Fields form) {
        return reset.start(Email.require(form.text("email")), ui.visitor());
    }

    @Override
    protected Opened finish(String id, Fields form) {
        return reset.finish(id, form.text("code"), form.text("password"), ui.visitor());
    }
}
