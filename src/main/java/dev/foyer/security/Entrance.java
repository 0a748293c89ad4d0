package dev.foyer.security;

import dev.foyer.web.Exchange;
import dev.foyer.web.Exchanges;
import dev.foyer.web.Failures;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;

/** Where every request comes in: it gets its {@link Exchange}, and passes the {@link Gate}. */
@ApplicationScoped
public class Entrance {
    private final Exchanges exchanges;
    private final Gate gate;
    private final Failures failures;

    @Inject
    public Entrance(Exchanges exchanges, Gate gate, Failures failures) {
        this.exchanges = exchanges;
        this.gate = gate;
        this.failures = failures;
    }

    /** Empty when the request has been answered here. */
    public Optional<Exchange> admit(HttpServletRequest request, HttpServletResponse response) {
        var exchange = exchanges.open(request, response);
        try {
            return gate.admit(exchange) ? Optional.of(exchange) : Optional.empty();
        } catch (RuntimeException e) {
            failures.answer(exchange, e);
            return Optional.empty();
        }
    }
}
