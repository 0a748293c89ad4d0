package dev.foyer.web;

import dev.foyer.common.Failure;
import dev.foyer.common.Messages;
import dev.foyer.common.Refusal;
import dev.foyer.common.Urls;
import dev.foyer.config.Site;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers a refusal: with a page where a browser is navigating, and otherwise with JSON. */
@ApplicationScoped
public class Failures {
    private static final Logger LOG = Logger.getLogger(Failures.class.getName());
    private static final Pattern API =
            Pattern.compile("/(auth|api|oauth|\\.well-known|metrics|health|openapi)(/.*)?", Pattern.DOTALL);
    private static final Pattern NAVIGATIONS = Pattern.compile(
            "/auth/oauth/[^/]+/(authorize|callback)|/auth/link/(?!verify)[^/]+|/api/auth/(authorize|callback)|/oauth/(authorize|resume|logout)");

    /** What an error page shows. The action has no URL when the way on lies in the app that sent the person. */
    public record Shown(
            String title,
            String message,
            String action,
            @Nullable String url,
            String reference) {}

    private final Site site;

    @Inject
    public Failures(Site site) {
        this.site = site;
    }

    public void answer(Exchange exchange, Throwable problem) {
        var refusal = asRefusal(problem);
        if (exchange.response().isCommitted()) {
            return;
        }
        exchange.response().resetBuffer();
        if (wantsPage(exchange)) {
            exchange.render("/error", show(exchange, refusal));
            return;
        }
        note(exchange, refusal);
        var failure = refusal.failure();
        if (failure == Failure.INVALID_CLIENT) {
            exchange.setHeader("WWW-Authenticate", "Basic realm=\"foyer\"");
        } else if (failure.status() == 401 || failure == Failure.INSUFFICIENT_SCOPE) {
            boolean tried = exchange.authorization("Bearer").isPresent();
            exchange.setHeader(
                    "WWW-Authenticate", "Bearer realm=\"foyer\"" + (tried ? ", error=\"" + failure.code() + "\"" : ""));
        }
        exchange.setHeader("Foyer-Reference", refusal.reference());
        exchange.sendError(failure.status(), failure.code(), refusal.description());
    }

    /** Logs the refusal, sets the status, and says what a page should show. */
    public Shown show(Exchange exchange, Refusal refusal) {
        note(exchange, refusal);
        var failure = refusal.failure();
        var returnTo = refusal.returnTo().map(url -> Map.of("return_to", url)).orElse(Map.of());
        var url = switch (failure.next()) {
            case SIGN_IN -> Urls.withQuery(site.path("/signin"), returnTo);
            case SIGN_IN_AGAIN -> site.path("/signin?prompt=login");
            case ACCOUNT -> site.path("/account");
            case NONE -> null;
        };
        var own = "failure." + failure + ".action";
        return new Shown(
                failure.title(),
                refusal.description(),
                Messages.text(Messages.has(own) ? own : "next." + failure.next()),
                url,
                refusal.reference());
    }

    /** Anything unforeseen is logged whole, and shown only by its reference. */
    public static Refusal asRefusal(Throwable problem) {
        for (var cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
        }
        var refusal = Failure.INTERNAL.because(problem.getClass().getName());
        LOG.log(Level.SEVERE, "Unexpected failure, reference " + refusal.reference(), problem);
        return refusal;
    }

    /** The path is left out of the log, since anybody can write anything into it. */
    private static void note(Exchange exchange, Refusal refusal) {
        var failure = refusal.failure();
        boolean routine = !wantsPage(exchange)
                && (failure == Failure.SESSION_EXPIRED
                        || failure == Failure.NOT_FOUND
                        || failure == Failure.TOO_MANY_TRIES);
        LOG.log(
                failure.status() >= 500 ? Level.WARNING : routine ? Level.FINE : Level.INFO,
                () -> "Refused " + failure + ", reference " + refusal.reference() + ": " + refusal.getMessage());
        exchange.response().setStatus(failure.status());
        refusal.retryAfter()
                .ifPresent(wait -> exchange.setHeader(
                        "Retry-After", "" + Math.max(1, wait.plusMillis(999).toSeconds())));
    }

    public static boolean wantsPage(Exchange exchange) {
        if (exchange.accepts("application/json") && !exchange.accepts("text/html")) {
            return false;
        }
        return NAVIGATIONS.matcher(exchange.route()).matches()
                || !API.matcher(exchange.route()).matches();
    }
}
