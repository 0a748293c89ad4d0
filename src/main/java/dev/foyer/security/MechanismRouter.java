package dev.foyer.security;

import dev.foyer.common.Failure;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import dev.foyer.crypto.Secrets;
import dev.foyer.web.Exchange;
import dev.foyer.web.Failures;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Inject;
import jakarta.security.enterprise.AuthenticationException;
import jakarta.security.enterprise.AuthenticationStatus;
import jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanism;
import jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanismHandler;
import jakarta.security.enterprise.authentication.mechanism.http.HttpMessageContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.regex.Pattern;

/** Routes between Foyer's own mechanisms and the default one, which is Payara's MicroProfile JWT. */
@Alternative
@Priority(100)
@ApplicationScoped
public class MechanismRouter implements HttpAuthenticationMechanismHandler {
    /** The routes that need a caller. Their resources say which role, so one that is missing here stays closed. */
    private static final Pattern GUARDED =
            Pattern.compile("/auth/(me|identities|sessions|events|consents)(/.*)?|/api/admin(/.*)?");

    private static final Pattern METRICS = Pattern.compile("/metrics(/.*)?", Pattern.DOTALL);

    private final Entrance entrance;
    private final OpenIdMechanism openId;
    private final BearerMechanism bearer;
    private final CookieMechanism cookie;
    private final Failures failures;
    private final Settings settings;

    @Inject
    public MechanismRouter(
            Entrance entrance,
            OpenIdMechanism openId,
            BearerMechanism bearer,
            CookieMechanism cookie,
            Failures failures,
            Settings settings) {
        this.entrance = entrance;
        this.openId = openId;
        this.bearer = bearer;
        this.cookie = cookie;
        this.failures = failures;
        this.settings = settings;
    }

    @Override
    public AuthenticationStatus validateRequest(
            HttpServletRequest request, HttpServletResponse response, HttpMessageContext context) {
        if (Exchange.of(request).isPresent()) {
            return context.doNothing();
        }
        var exchange = entrance.admit(request, response).orElse(null);
        if (exchange == null) {
            return AuthenticationStatus.SEND_CONTINUE;
        }
        try {
            return route(exchange, context);
        } catch (RuntimeException | AuthenticationException e) {
            failures.answer(exchange, e);
            return AuthenticationStatus.SEND_FAILURE;
        }
    }

    private AuthenticationStatus route(Exchange exchange, HttpMessageContext context) throws AuthenticationException {
        if (OpenIdMechanism.handles(exchange.route())) {
            return openId.validateRequest(exchange.request(), exchange.response(), context);
        }
        if (METRICS.matcher(exchange.route()).matches()) {
            return metrics(exchange, context);
        }
        return GUARDED.matcher(exchange.route()).matches() ? authenticate(exchange, context) : context.doNothing();
    }

    /** A request with an {@code Authorization} header stands or falls by it, whatever cookies it has. */
    private AuthenticationStatus authenticate(Exchange exchange, HttpMessageContext context)
            throws AuthenticationException {
        HttpAuthenticationMechanism mechanism = exchange.authorization("Bearer").isPresent() ? bearer : cookie;
        return mechanism.validateRequest(exchange.request(), exchange.response(), context);
    }

    private AuthenticationStatus metrics(Exchange exchange, HttpMessageContext context) throws AuthenticationException {
        var given = Secrets.hash(exchange.authorization("Bearer").orElse(""));
        if (settings.find(Catalog.METRICS_TOKEN)
                .filter(token -> Secrets.same(Secrets.hash(token), given))
                .isPresent()) {
            return context.doNothing();
        }
        var status = authenticate(exchange, context);
        if (!exchange.caller().isAdmin()) {
            throw Failure.FORBIDDEN.because("metrics need foyer.metrics.token or the admin role");
        }
        return status;
    }
}
