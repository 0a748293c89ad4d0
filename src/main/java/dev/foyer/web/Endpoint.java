package dev.foyer.web;

import dev.foyer.common.Failure;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;

/** A busy route that is open to all, as a plain servlet: routing through JAX-RS would cost as much as its work. */
public abstract class Endpoint extends HttpServlet {
    private static final long serialVersionUID = 1L;

    private final transient Failures failures;
    private final transient List<String> methods;

    protected Endpoint(Failures failures, String... methods) {
        this.failures = failures;
        this.methods = List.of(methods);
    }

    protected abstract void answer(Exchange exchange);

    @Override
    protected final void service(HttpServletRequest request, HttpServletResponse response) {
        var exchange = Exchange.of(request).orElseThrow();
        try {
            if (!methods.contains(exchange.method())) {
                exchange.setHeader("Allow", String.join(",", methods) + ",OPTIONS");
                throw Failure.WRONG_METHOD.because("wrong method");
            }
            answer(exchange);
        } catch (RuntimeException | Error e) {
            failures.answer(exchange, e);
        }
    }
}
