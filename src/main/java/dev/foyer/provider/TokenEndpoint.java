package dev.foyer.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foyer.common.Failure;
import dev.foyer.common.Urls;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Foyer as a client of a provider's token and revocation endpoints (RFC 6749 4.1.3, RFC 7009). */
final class TokenEndpoint {
    private final Definition definition;
    private final Dialect dialect;
    private final Fetched<Endpoints> endpoints;
    private final Backchannel backchannel;

    TokenEndpoint(Definition definition, Dialect dialect, Fetched<Endpoints> endpoints, Backchannel backchannel) {
        this.definition = definition;
        this.dialect = dialect;
        this.endpoints = endpoints;
        this.backchannel = backchannel;
    }

    /** Where an app supplied the grant's parameters, a fault in them is the app's and not the operator's. */
    JsonNode exchange(String clientId, Map<String, String> grant, boolean fromApp) {
        var form = new HashMap<>(grant);
        form.put("grant_type", "authorization_code");
        var reply = post(endpoints.get().token(), clientId, form);
        if (reply.status() == 200) {
            return reply.json();
        }
        if (fromApp && Set.of("invalid_request", "redirect_uri_mismatch").contains(error(reply))) {
            throw Failure.BAD_REQUEST.saying("The provider refused the 'code', 'codeVerifier' or 'redirectUri'.");
        }
        throw switch (error(reply)) {
            case "invalid_grant" -> Failure.EXPIRED_LINK.because(definition.name() + " refused the code");
            case "temporarily_unavailable", "server_error" -> Failure.PROVIDER_DOWN.because(describe(reply));
            default -> Failure.MISCONFIGURED.because(describe(reply));
        };
    }

    void revoke(String endpoint, ProviderGrant grant) {
        var reply = post(
                endpoint, grant.clientId(), Map.of("token", grant.refreshToken(), "token_type_hint", "refresh_token"));
        // A grant that the provider no longer knows is as good as revoked.
        if (reply.status() != 200 && !error(reply).equals("invalid_grant")) {
            throw Failure.MISCONFIGURED.because(describe(reply));
        }
    }

    private Backchannel.Reply post(String endpoint, String clientId, Map<String, String> fields) {
        boolean confidential = clientId.equals(definition.clientId()) || dialect.nativeClientsAreConfidential();
        var secret = confidential ? definition.clientSecret(clientId) : "";
        var form = new LinkedHashMap<>(fields);
        if (!secret.isEmpty() && endpoints.get().basicAuthentication()) {
            var credentials = (Urls.encode(clientId) + ":" + Urls.encode(secret)).getBytes(UTF_8);
            return backchannel.post(
                    endpoint,
                    Map.of("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials)),
                    form);
        }
        form.put("client_id", clientId);
        if (!secret.isEmpty()) {
            form.put("client_secret", secret);
        }
        return backchannel.post(endpoint, Map.of(), form);
    }

    /** A description may name the person, so the log gets the codes alone. */
    private String describe(Backchannel.Reply reply) {
        var numbers = reply.json().path("error_codes").valueStream().map(code -> " AADSTS" + code.asLong());
        return "%s answered HTTP %d %s%s; check its client id, secret and redirect URI"
                .formatted(definition.name(), reply.status(), error(reply), numbers.collect(Collectors.joining()));
    }

    private static String error(Backchannel.Reply reply) {
        return Provider.errorCode(reply.json().path("error").asText());
    }
}
