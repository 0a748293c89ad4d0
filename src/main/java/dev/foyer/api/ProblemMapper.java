package dev.foyer.api;

import dev.foyer.common.Failure;
import dev.foyer.web.Exchange;
import dev.foyer.web.Failures;
import dev.foyer.web.Replies;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotAuthorizedException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;

/** Sends whatever a resource or JAX-RS itself throws to {@link Failures}. */
@jakarta.ws.rs.ext.Provider
@ApplicationScoped
public class ProblemMapper implements ExceptionMapper<Throwable> {
    private final Exchange exchange;
    private final Failures failures;

    @Inject
    public ProblemMapper(Exchange exchange, Failures failures) {
        this.exchange = exchange;
        this.failures = failures;
    }

    @Override
    public Response toResponse(Throwable problem) {
        failures.answer(exchange, translated(problem));
        return Replies.sent(exchange);
    }

    private Throwable translated(Throwable problem) {
        return switch (problem) {
            case NotFoundException e -> Failure.NOT_FOUND.because("no such route");
            case NotAuthorizedException e -> Failure.SESSION_EXPIRED.because("nobody is authenticated");
            case ForbiddenException e -> Failure.FORBIDDEN.because("the caller lacks the role");
            case NotAllowedException e -> {
                exchange.setHeader("Allow", String.valueOf(e.getResponse().getHeaderString("Allow")));
                yield Failure.WRONG_METHOD.because("wrong method");
            }
            case ClientErrorException e -> Failure.BAD_REQUEST.saying("A header of the request is malformed.");
            case ProcessingException e -> Failure.BAD_REQUEST.saying("A header of the request is malformed.");
            default -> problem;
        };
    }
}
