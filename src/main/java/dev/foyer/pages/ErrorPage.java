package dev.foyer.pages;

import dev.foyer.common.Failure;
import dev.foyer.web.Exchange;
import dev.foyer.web.Exchanges;
import dev.foyer.web.Failures;
import jakarta.enterprise.context.RequestScoped;
import jakarta.faces.context.FacesContext;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** The page for a refusal that arose outside the pages, and for whatever the container itself reports. */
@Named
@RequestScoped
public class ErrorPage {
    private final Ui ui;
    private final Exchanges exchanges;

    @Inject
    public ErrorPage(Ui ui, Exchanges exchanges) {
        this.ui = ui;
        this.exchanges = exchanges;
    }

    public void open() {
        var context = FacesContext.getCurrentInstance().getExternalContext();
        var request = (HttpServletRequest) context.getRequest();
        if (Exchange.of(request).isEmpty()) {
            // The container turned the request away before Foyer saw it.
            exchanges.open(request, (HttpServletResponse) context.getResponse());
        }
        if (request.getAttribute("model") instanceof Failures.Shown shown) {
            ui.fail(shown);
        } else if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable problem) {
            ui.fail(Failures.asRefusal(problem));
        } else {
            ui.fail(Failure.NOT_FOUND.because("no such page"));
        }
    }
}
