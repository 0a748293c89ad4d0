package dev.foyer.oauth;

import dev.foyer.common.Failure;
import dev.foyer.common.Fields;
import dev.foyer.common.Messages;
import dev.foyer.common.Refusal;
import dev.foyer.grant.Client;
import dev.foyer.grant.Clients;
import dev.foyer.grant.CodeGrants;
import dev.foyer.grant.Grant;
import dev.foyer.grant.GrantRequest;
import dev.foyer.grant.Grants;
import dev.foyer.provider.Providers;
import dev.foyer.token.TokenReader;
import dev.foyer.web.Exchange;
import dev.foyer.web.GrantSteps;
import dev.foyer.web.Replies;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The authorization endpoint (RFC 6749 4.1.1, OpenID Connect Core 3.1.2). */
@Path("/oauth")
@ApplicationScoped
public class AuthorizeResource {
    private final Exchange exchange;
    private final Clients clients;
    private final Providers providers;
    private final CodeGrants codes;
    private final Grants grants;
    private final GrantSteps steps;
    private final TokenReader tokens;

    @Inject
    public AuthorizeResource(
            Exchange exchange,
            Clients clients,
            Providers providers,
            CodeGrants codes,
            Grants grants,
            GrantSteps steps,
            TokenReader tokens) {
        this.exchange = exchange;
        this.clients = clients;
        this.providers = providers;
        this.codes = codes;
        this.grants = grants;
        this.steps = steps;
        this.tokens = tokens;
    }

    @GET
    @Path("authorize")
    public Response authorize() {
        start().ifPresent(grant -> steps.next(exchange, grant));
        return Replies.sent(exchange);
    }

    /** A client's POST is cross-site and brings no cookies, so the rest happens in a GET. */
    @POST
    @Path("authorize")
    public Response authorizeByPost() {
        start().ifPresent(grant -> exchange.redirect(steps.resumeUrl(grant)));
        return Replies.sent(exchange);
    }

    @GET
    @Path("resume")
    public Response resume() {
        steps.next(exchange, grants.require(exchange.query().require("request")));
        return Replies.sent(exchange);
    }

    /** Empty when an error has gone to the client. Nothing goes to a URI that is not the client's own. */
    private Optional<Grant> start() {
        var request = exchange.parameters();
        var client = clients.require(request.text("client_id"));
        var uri = request.find("redirect_uri")
                .filter(client::redirectsTo)
                .orElseThrow(() -> Failure.BAD_CLIENT.saying(Messages.text("invalid.redirect-uri")));
        var redirect = new GrantRequest.Redirect(
                uri,
                "form_post".equals(first(request, "response_mode")),
                first(request, "state"),
                first(request, "nonce"),
                first(request, "code_challenge"));
        var broken = AuthorizationChecks.firstBroken(request, client);
        if (broken.isPresent()) {
            steps.fail(exchange, redirect, broken.get().error(), broken.get().description());
            return Optional.empty();
        }
        GrantRequest checked;
        try {
            checked = new GrantRequest(
                    client.id(),
                    client.grantable(request.find("scope")),
                    exchange.requester(),
                    demands(request, client),
                    redirect,
                    null);
        } catch (Refusal refusal) {
            steps.fail(exchange, redirect, refusal.failure().code(), refusal.description());
            return Optional.empty();
        }
        return Optional.of(codes.start(checked));
    }

    private GrantRequest.Demands demands(Fields request, Client client) {
        var prompts = AuthorizationChecks.prompts(request);
        var basic =
                GrantRequest.Demands.of(request.find("provider").map(providers::wayNamed), request.find("login_hint"));
        var maxAge = prompts.contains("login") || prompts.contains("select_account")
                ? Optional.of(0L)
                : request.find("max_age").map(Long::valueOf);
        var subject = request.find("id_token_hint")
                .map(hint -> tokens.hint(hint)
                        .filter(claims -> claims.getAudience().contains(client.id()))
                        .orElseThrow(() ->
                                Failure.BAD_REQUEST.saying("The 'id_token_hint' is not an ID token of this client."))
                        .getSubject());
        return new GrantRequest.Demands(
                basic.provider(),
                basic.loginHint(),
                maxAge.orElse(null),
                subject.orElse(null),
                prompts.contains("none"),
                prompts.contains("consent"));
    }

    /** Tolerates a repeated parameter, so that the complaint about it can still be delivered. */
    private static @Nullable String first(Fields request, String name) {
        return request.values().getOrDefault(name, List.of()).stream()
                .findFirst()
                .orElse(null);
    }
}
