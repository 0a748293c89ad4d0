package dev.foyer.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTest extends SimulatorFixture {
    private static final String PUBLIC = Simulator.PLAIN_PUBLIC_CLIENT_ID;

    private Reply authorize(String... changes) {
        return get(
                "/oidc/authorize",
                fields(
                        authorization(Simulator.PLAIN_CLIENT_ID),
                        "code_challenge",
                        CHALLENGE,
                        "code_challenge_method",
                        "S256"),
                changes);
    }

    private String code(String... changes) {
        return authorize(changes).callback().get("code");
    }

    private Reply redeem(String code, String... changes) {
        return post(
                "/oidc/token",
                fields(
                        exchange(Simulator.PLAIN_CLIENT_ID, Simulator.PLAIN_CLIENT_SECRET, code),
                        "code_verifier",
                        VERIFIER),
                changes);
    }

    private Reply userinfo(Reply tokens) {
        return send(request("/oidc/userinfo").header("Authorization", "Bearer " + tokens.text("access_token")));
    }

    @Test
    void introspectsForAClientWithASecret() {
        String token = get("/dev/token?sub=sam").text("access_token");
        Map<String, String> form = Map.of(
                "client_id", Simulator.PLAIN_CLIENT_ID, "client_secret", Simulator.PLAIN_CLIENT_SECRET, "token", token);

        assertThat(post("/oidc/introspect", form).text("sub")).isEqualTo("sam");
        assertThat(post("/oidc/introspect", form, "client_id", Simulator.PLAIN_PUBLIC_CLIENT_ID, "client_secret", "")
                        .text("error"))
                .isEqualTo("invalid_client");
        pass(Duration.ofHours(2));
        assertThat(post("/oidc/introspect", form).body()).isEqualTo("{\"active\":false}");
    }

    @Test
    void signsInWithCodeAndPkce() {
        Map<String, String> callback = authorize().callback();
        Reply tokens = redeem(callback.get("code"));

        assertThat(callback).containsEntry("state", "s1");
        assertThat(tokens.header("Cache-Control")).isEqualTo("no-store");
        assertThat(verify(tokens.text("id_token"), "/oidc/jwks").getPayload())
                .containsEntry(
                        "iss", get("/oidc/.well-known/openid-configuration").text("issuer"))
                .containsEntry("sub", simulator.subject("plain", HINT))
                .containsEntry("nonce", "n1")
                .containsEntry("name", "Ada Sample")
                .containsEntry("email_verified", true);
        assertThat(userinfo(tokens).text("email")).isEqualTo(HINT);
        assertThat(simulator.requests("plain", "token")).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "response_type, token, unsupported_response_type",
        "response_type, '', invalid_request",
        "response_mode, fragment, invalid_request",
        "scope, openid admin, invalid_scope",
        "code_challenge_method, plain, invalid_request",
        "code_challenge, short, invalid_request",
        "login_hint, cancel, access_denied"
    })
    void reportsABadAuthorizationToTheClient(String name, String value, String error) {
        assertThat(authorize(name, value).callback())
                .containsEntry("error", error)
                .containsEntry("state", "s1")
                .doesNotContainKey("code");
    }

    @ParameterizedTest
    @CsvSource({
        "client_id, nobody",
        "redirect_uri, https://app.example.com/",
        "redirect_uri, http://localhost/#x",
        "redirect_uri, a b"
    })
    void neverRedirectsForAnUnknownClientOrAddress(String name, String value) {
        Reply reply = authorize(name, value);

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.header("Location")).isEmpty();
    }

    @Test
    void redirectsToARegisteredAddressAndKeepsItsQuery() {
        simulator.allowRedirect("https://app.example.com/?a=1");

        assertThat(authorize("redirect_uri", "https://app.example.com/?a=1").callback())
                .containsKeys("a", "code");
    }

    @ParameterizedTest
    @CsvSource({
        "code, other, 400 invalid_grant",
        "code, '', 400 invalid_request",
        "redirect_uri, http://localhost:9/other, 400 invalid_grant",
        "redirect_uri, '', 400 invalid_grant",
        "code_verifier, '', 400 invalid_grant",
        "code_verifier, " + CHALLENGE + ", 400 invalid_grant",
        "client_secret, wrong, 401 invalid_client",
        "client_secret, '', 401 invalid_client",
        "grant_type, password, 400 unsupported_grant_type",
        "grant_type, " + DeviceFlow.GRANT_TYPE + ", 400 unsupported_grant_type"
    })
    void refusesABadExchange(String name, String value, String refusal) {
        assertThat(redeem(code(), name, value).refusal()).isEqualTo(refusal);
    }

    @Test
    void refusesAVerifierWithoutAChallengeAndAnotherClientsCode() {
        assertThat(redeem(code("code_challenge", "", "code_challenge_method", ""))
                        .refusal())
                .isEqualTo("400 invalid_grant");
        assertThat(redeem(code("client_id", PUBLIC)).refusal()).isEqualTo("400 invalid_grant");
    }

    @Test
    void aSecondUseOfACodeRevokesItsTokens() {
        String code = code();
        Reply tokens = redeem(code);

        assertThat(redeem(code).refusal()).isEqualTo("400 invalid_grant");
        assertThat(userinfo(tokens).header("WWW-Authenticate")).startsWith("Bearer error=\"invalid_token\"");
    }

    @Test
    void aCodeLastsFiveMinutes() {
        String first = code();
        String second = code();

        pass(Duration.ofSeconds(299));
        assertThat(redeem(first).status()).isEqualTo(200);
        pass(Duration.ofSeconds(1));
        assertThat(redeem(second).refusal()).isEqualTo("400 invalid_grant");
    }

    @Test
    void takesBasicAuthenticationButNotTwoKindsAtOnce() {
        String basic = "Basic "
                + Base64.getEncoder()
                        .encodeToString(
                                (Simulator.PLAIN_CLIENT_ID + ":" + Simulator.PLAIN_CLIENT_SECRET).getBytes(UTF_8));
        Map<String, String> form = fields(exchange("", "", code()), "code_verifier", VERIFIER);

        assertThat(send(form("/oidc/token", form).header("Authorization", "Basic !"))
                        .status())
                .isEqualTo(401);
        assertThat(send(form("/oidc/token", fields(form, "client_secret", "x")).header("Authorization", basic))
                        .refusal())
                .isEqualTo("400 invalid_request");
        assertThat(send(form("/oidc/token", form).header("Authorization", basic))
                        .status())
                .isEqualTo(200);
    }

    @Test
    void aPublicClientNeedsPkceAndItsRefreshTokenRotates() {
        assertThat(authorize("client_id", PUBLIC, "code_challenge", "", "code_challenge_method", "")
                        .callback())
                .containsEntry("error", "invalid_request");
        Reply tokens = redeem(code("client_id", PUBLIC), "client_id", PUBLIC, "client_secret", "");
        Map<String, String> refresh = Map.of(
                "grant_type", "refresh_token", "client_id", PUBLIC, "refresh_token", tokens.text("refresh_token"));

        assertThat(post("/oidc/token", refresh, "scope", "offline_access").refusal())
                .isEqualTo("400 invalid_scope");
        Reply renewed = post("/oidc/token", refresh);
        assertThat(renewed.claims().has("nonce")).isFalse();
        assertThat(post("/oidc/token", refresh).refusal()).isEqualTo("400 invalid_grant");
        assertThat(post("/oidc/revoke", "client_id", PUBLIC, "token", renewed.text("refresh_token"))
                        .status())
                .isEqualTo(200);
        assertThat(userinfo(renewed).status()).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/token", "/jwks", "/userinfo", "/.well-known/openid-configuration"})
    void allowsPagesOfAnyOrigin(String path) {
        Reply preflight = send(request("/oidc" + path).method("OPTIONS", HttpRequest.BodyPublishers.noBody()));

        assertThat(preflight.status()).isEqualTo(204);
        assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo("*");
    }

    @Test
    void givesOutDevelopmentTokensForAnySubject() {
        assertThat(get("/dev/token?sub=a@b").claims().get("sub").asText()).isEqualTo("a@b");
        assertThat(userinfo(get("/oidc/dev/token?sub=sam")).text("sub")).isEqualTo("sam");
    }

    @Test
    void refusesMalformedRequests() {
        assertThat(get("/dev/token?sub=a&sub=b").refusal()).isEqualTo("400 invalid_request");
        assertThat(get("/oidc/token").status()).isEqualTo(405);
        assertThat(get("/nothing").status()).isEqualTo(404);
        assertThat(post("/oidc/token", "code", "x".repeat(70_000)).status()).isEqualTo(413);
    }
}
