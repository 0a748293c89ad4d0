package dev.foyer.oauth;

import dev.foyer.common.Failure;
import dev.foyer.session.Scopes;
import dev.foyer.token.TokenIssuer;
import dev.foyer.token.TokenReader;
import dev.foyer.web.Endpoint;
import dev.foyer.web.Exchange;
import dev.foyer.web.Failures;
import dev.foyer.web.RateLimits;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import java.util.Optional;

/** The userinfo endpoint (OpenID Connect Core 5.3). */
@WebServlet({"/oauth/userinfo", "/oauth/userinfo/"})
public class UserinfoServlet extends Endpoint {
    private static final long serialVersionUID = 1L;

    private final transient TokenReader tokens;
    private final transient RateLimits limits;

    @Inject
    public UserinfoServlet(TokenReader tokens, RateLimits limits, Failures failures) {
        super(failures, "GET", "HEAD", "POST");
        this.tokens = tokens;
        this.limits = limits;
    }

    @Override
    protected void answer(Exchange exchange) {
        var caller = token(exchange)
                .flatMap(tokens::bearer)
                .filter(limits::admit)
                .orElseThrow(() ->
                        Failure.SESSION_EXPIRED.saying("The access token is missing, not valid, expired or revoked."));
        if (!caller.scopes().has(Scopes.OPENID)) {
            throw Failure.INSUFFICIENT_SCOPE.saying("The access token lacks the openid scope.");
        }
        exchange.sendJson(200, TokenIssuer.personClaims(caller));
    }

    /** A POST may have the token in its form instead of its header, but not in both (RFC 6750 2). */
    private static Optional<String> token(Exchange exchange) {
        var inHeader = exchange.authorization("Bearer");
        var inForm = exchange.isPost() ? exchange.form().find("access_token") : Optional.<String>empty();
        if (inHeader.isPresent() && inForm.isPresent()) {
            throw Failure.BAD_REQUEST.saying("Send the access token in one way only.");
        }
        return inHeader.or(() -> inForm);
    }
}
