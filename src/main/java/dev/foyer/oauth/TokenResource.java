package dev.foyer.oauth;

import dev.foyer.common.Failure;
import dev.foyer.common.Fields;
import dev.foyer.common.Refusal;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import dev.foyer.grant.Client;
import dev.foyer.grant.CodeGrants;
import dev.foyer.grant.Handover;
import dev.foyer.grant.RemoteGrants;
import dev.foyer.session.Caller;
import dev.foyer.session.Opened;
import dev.foyer.session.Refresher;
import dev.foyer.session.Scopes;
import dev.foyer.session.Terms;
import dev.foyer.token.TokenIssuer;
import dev.foyer.web.Exchange;
import dev.foyer.web.RateLimits;
import dev.foyer.web.Replies;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/** The token endpoint (RFC 6749 3.2). */
@Path("/oauth/token")
@ApplicationScoped
public class TokenResource {
    static final String DEVICE_CODE = "urn:ietf:params:oauth:grant-type:device_code";

    private final Exchange exchange;
    private final ClientAuthentication authentication;
    private final CodeGrants codes;
    private final RemoteGrants remote;
    private final Refresher refresher;
    private final TokenIssuer issuer;
    private final RateLimits limits;
    private final Settings settings;
    private final Handover handover;

    @Inject
    public TokenResource(
            Exchange exchange,
            ClientAuthentication authentication,
            CodeGrants codes,
            RemoteGrants remote,
            Refresher refresher,
            TokenIssuer issuer,
            RateLimits limits,
            Settings settings,
            Handover handover) {
        this.exchange = exchange;
        this.authentication = authentication;
        this.codes = codes;
        this.remote = remote;
        this.refresher = refresher;
        this.issuer = issuer;
        this.limits = limits;
        this.settings = settings;
        this.handover = handover;
    }

    @POST
    public Response token() {
        exchange.setHeader("Pragma", "no-cache");
        var form = exchange.form();
        var grantType = form.require("grant_type");
        var client = authentication.client(form);
        if (grantType.equals("authorization_code")) {
            var redeemed = codes.redeem(
                    client,
                    form.require("code"),
                    form.text("redirect_uri"),
                    form.find("code_verifier"),
                    exchange.requester());
            return Replies.json(issuer.issue(redeemed.opened(), redeemed.nonce()));
        }
        if (grantType.equals("refresh_token")) {
            return Replies.json(issuer.issue(refresh(client, form)));
        }
        if (grantType.equals(DEVICE_CODE) && remote.isOn(Terms.Kind.DEVICE)) {
            return device(client, form);
        }
        throw Failure.UNSUPPORTED_GRANT_TYPE.because("unsupported grant type");
    }

    /** RFC 6749 6. A narrower scope holds for this access token alone; the session keeps its own. */
    private Opened refresh(Client client, Fields form) {
        var wanted = form.find("scope").map(Scopes::parse);
        try {
            var opened = refresher.refresh(
                    form.require("refresh_token"),
                    settings.get(Catalog.REFRESH_GRACE),
                    caller -> client.id().equals(caller.session().terms().clientId())
                            && handover.stillGives(caller.session().terms()),
                    caller -> admit(caller, wanted),
                    exchange.requester());
            var scopes = wanted.orElse(opened.caller().scopes()).names().stream()
                    .filter(client.scopes()::has)
                    .toList();
            return new Opened(opened.caller().narrowedTo(new Scopes(scopes)), opened.refreshToken());
        } catch (Refusal refusal) {
            throw refusal.failure() == Failure.REFRESH_REFUSED
                    ? Failure.INVALID_GRANT.because(String.valueOf(refusal.getMessage()))
                    : refusal;
        }
    }

    private void admit(Caller caller, Optional<Scopes> wanted) {
        if (!wanted.map(caller.scopes()::covers).orElse(true)) {
            throw Failure.INVALID_SCOPE.saying("A refresh cannot widen the scope.");
        }
        limits.admit(caller);
    }

    /** RFC 8628 3.5. */
    private Response device(Client client, Fields form) {
        return switch (remote.poll(Terms.Kind.DEVICE, client.id(), form.require("device_code"))) {
            case RemoteGrants.Complete(var opened) -> Replies.json(issuer.issue(opened));
            case RemoteGrants.NotComplete.PENDING ->
                Replies.error(400, "authorization_pending", "The person has not answered yet.");
            case RemoteGrants.NotComplete.TOO_SOON ->
                Replies.error(400, "slow_down", "Add five seconds to the interval.");
            case RemoteGrants.NotComplete.DENIED -> Replies.error(400, "access_denied", "The person declined.");
            case RemoteGrants.NotComplete.EXPIRED ->
                Replies.error(400, "expired_token", "The device code has expired.");
            case RemoteGrants.NotComplete.UNKNOWN ->
                Replies.error(400, "invalid_grant", "The device code is unknown or was used.");
        };
    }
}
