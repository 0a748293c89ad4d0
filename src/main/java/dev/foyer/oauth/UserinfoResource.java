package dev.foyer.oauth;

import dev.foyer.common.Failure;
import dev.foyer.session.Scopes;
import dev.foyer.token.TokenIssuer;
import dev.foyer.token.TokenReader;
import dev.foyer.web.Exchange;
import dev.foyer.web.RateLimits;
import dev.foyer.web.Replies;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/** The userinfo endpoint (OpenID Connect Core 5.3). */
@Path("/oauth/userinfo")
@ApplicationScoped
public class UserinfoResource {
    private final Exchange exchange;
    private final TokenReader tokens;
    private final RateLimits limits;

    @Inject
    public UserinfoResource(Exchange exchange, TokenReader tokens, RateLimits limits) {
        this.exchange = exchange;
        this.tokens = tokens;
        this.limits = limits;
    }

    @GET
    public Response userinfo() {
        return claims(exchange.authorization("Bearer"));
    }

    /** The token may be in the form instead of the header, but not in both (RFC 6750 2). */
    @POST
    public Response userinfoByPost() {
        var inHeader = exchange.authorization("Bearer");
        var inForm = exchange.form().find("access_token");
        if (inHeader.isPresent() && inForm.isPresent()) {
            throw Failure.BAD_REQUEST.saying("Send the access token in one way only.");
        }
        return claims(inHeader.or(() -> inForm));
    }

    private Response claims(Optional<String> token) {
        var caller = token.flatMap(tokens::access)
                .map(TokenReader.Access::caller)
                .filter(limits::admit)
                .orElseThrow(() ->
                        Failure.SESSION_EXPIRED.saying("The access token is missing, not valid, expired or revoked."));
        if (!caller.scopes().has(Scopes.OPENID)) {
            throw Failure.INSUFFICIENT_SCOPE.saying("The access token lacks the openid scope.");
        }
        return Replies.json(TokenIssuer.personClaims(caller));
    }
}
