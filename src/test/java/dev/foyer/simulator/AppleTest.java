package dev.foyer.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foyer.simulator.http.Json;
import dev.foyer.simulator.http.Loopback;
import dev.foyer.simulator.http.Parameters;
import dev.foyer.simulator.http.Response;
import dev.foyer.simulator.http.WebServer;
import io.jsonwebtoken.Claims;
import io.jsonwebtoken.Jwts;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AppleTest extends SimulatorFixture {
    private static final String WEB = Simulator.APPLE_CLIENT_ID;
    private static final String NATIVE = Simulator.APPLE_NATIVE_CLIENT_ID;

    private PrivateKey key = parse(simulator.settings().get("apple.private-key"));
    private String keyId = Simulator.APPLE_KEY_ID;

    private static PrivateKey parse(String p8) {
        try {
            byte[] der = Base64.getMimeDecoder().decode(p8.replaceAll("-----.*?-----", ""));
            return KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(der));
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private String secret(Map<String, ?> changes) {
        Members claims = new Members()
                .put("iss", Simulator.APPLE_TEAM_ID)
                .put("sub", WEB)
                .put("aud", simulator.url() + "/apple")
                .put("iat", now.getEpochSecond())
                .put("exp", now.getEpochSecond() + 15_777_000)
                .putAll(changes);
        return Jwts.builder()
                .header()
                .keyId(keyId)
                .and()
                .content(Json.write(claims.toMap()))
                .signWith(key)
                .compact();
    }

    private Map<String, String> usual() {
        return fields(authorization(WEB), "scope", "openid name email", "response_mode", "form_post");
    }

    private Reply authorize(String... changes) {
        return get("/apple/auth/authorize", usual(), changes);
    }

    private Reply signIn(String secret) {
        return post(
                "/apple/auth/token",
                exchange(WEB, secret, authorize().callback().get("code")));
    }

    private Reply signIn() {
        return signIn(secret(Map.of()));
    }

    private Reply revoke(String clientId, String token) {
        return post(
                "/apple/auth/revoke",
                "client_id",
                clientId,
                "client_secret",
                secret(Map.of("sub", clientId)),
                "token",
                token);
    }

    @Test
    void postsTheNameOnTheFirstConsentOnly() {
        Reply first = authorize();

        assertThat(first.page().select("form[method=post]").attr("action")).isEqualTo(REDIRECT);
        assertThat(first.callback().get("user"))
                .isEqualTo("{\"name\":{\"firstName\":\"Ada\",\"lastName\":\"Sample\"},\"email\":\"" + HINT + "\"}");
        assertThat(authorize().callback()).containsOnlyKeys("code", "state");
    }

    @Test
    void tokensHaveNoNameAndBooleansInBothForms() {
        JsonNode first = signIn().claims();

        assertThat(first.has("name")).isFalse();
        assertThat(first.get("email_verified").booleanValue()).isTrue();
        assertThat(signIn().claims().get("email_verified").textValue()).isEqualTo("true");
        assertThat(first.get("iss").asText())
                .isEqualTo(simulator.url() + "/apple")
                .isNotEqualTo(get("/apple/.well-known/openid-configuration").text("issuer"));
    }

    @Test
    void hidesTheEmailBehindARelay() {
        simulator.add(Person.of(HINT).withHiddenEmail());
        JsonNode claims = signIn().claims();

        assertThat(claims.get("email").asText()).endsWith("@privaterelay.appleid.com");
        assertThat(claims.get("is_private_email").asBoolean()).isTrue();
        assertThat(simulator.apple().relayAddress("icloud")).endsWith("@private.icloud.com");
    }

    @Test
    void refusesTheProfileScopeAndANameWithoutFormPost() {
        assertThat(authorize("scope", "openid profile").page().text()).contains("invalid_scope");
        assertThat(authorize("response_mode", "").page().text()).contains("must be form_post");
    }

    @Test
    void aPlusInTheScopeDropsNameAndEmail() {
        Map<String, String> callback = get("/apple/auth/authorize?"
                        + Parameters.encode(usual()).replace("%20", "+"))
                .callback();

        assertThat(callback).containsOnlyKeys("code", "state");
        assertThat(post("/apple/auth/token", exchange(WEB, secret(Map.of()), callback.get("code")))
                        .claims()
                        .has("email"))
                .isFalse();
    }

    @Test
    void cancelHasItsOwnError() {
        assertThat(authorize("login_hint", "cancel").callback())
                .isEqualTo(Map.of("error", "user_cancelled_authorize", "state", "s1"));
    }

    @Test
    void checksEveryClaimOfTheSecret() {
        long seconds = now.getEpochSecond();
        List<Map<String, ?>> flaws = List.of(
                Map.of("iss", "OTHERTEAM"),
                Map.of("sub", NATIVE),
                Map.of("aud", "https://other.example.com"),
                Map.of("aud", List.of(simulator.url() + "/apple")),
                Map.of("iat", seconds + 1),
                Map.of("exp", seconds),
                Map.of("exp", seconds + 15_777_001));

        assertThat(flaws).allSatisfy(flaw -> {
            Reply reply = signIn(secret(flaw));
            assertThat(reply.status() + reply.body()).isEqualTo("400{\"error\":\"invalid_client\"}");
            assertThat(reply.header("X-Simulator-Reason")).contains(flaw.keySet());
        });
    }

    @Test
    void refusesAnExpiredMissingOrMalformedSecret() {
        String old = secret(Map.of());
        pass(Duration.ofDays(183));

        assertThat(List.of(old, "", "plain-text"))
                .allSatisfy(secret -> assertThat(signIn(secret).refusal()).isEqualTo("400 invalid_client"));
    }

    @Test
    void trustsOnlyTheKeysInTheAccount() {
        String replacement = simulator.apple().newPrivateKey();
        assertThat(signIn().status()).isEqualTo(400);
        key = parse(replacement);
        assertThat(signIn().status()).isEqualTo(200);

        KeyPair other = Jwts.SIG.ES256.keyPair().build();
        key = other.getPrivate();
        keyId = "OTHER";
        assertThat(signIn().status()).isEqualTo(400);
        simulator.apple().trustKey(keyId, other.getPublic());
        assertThat(signIn().status()).isEqualTo(200);
    }

    @Test
    void aNativeCodeNeedsTheBundleIdAndNoRedirectUri() {
        Supplier<Map<String, String>> form = () ->
                exchange(NATIVE, secret(Map.of("sub", NATIVE)), simulator.code("apple", HINT, NATIVE, "n", null, null));

        assertThat(post("/apple/auth/token", form.get()).refusal()).isEqualTo("400 invalid_grant");
        assertThat(post("/apple/auth/token", form.get(), "redirect_uri", "")
                        .claims()
                        .get("aud")
                        .textValue())
                .isEqualTo(NATIVE);
    }

    @Test
    void revokingEndsEveryTokenAndBringsTheNameBack() {
        String earlier = signIn().text("refresh_token");
        String token = signIn().text("refresh_token");

        assertThat(revoke(NATIVE, token).status()).isEqualTo(400);
        assertThat(simulator.apple().hasGrant(HINT)).isTrue();
        Reply revoked = revoke(WEB, token);
        assertThat(revoked.status() + revoked.body()).isEqualTo("200");
        assertThat(simulator.apple().hasGrant(HINT)).isFalse();
        assertThat(authorize().callback()).containsKey("user");
        assertThat(post(
                                "/apple/auth/token",
                                exchange(WEB, secret(Map.of()), ""),
                                "grant_type",
                                "refresh_token",
                                "refresh_token",
                                earlier)
                        .refusal())
                .isEqualTo("400 invalid_grant");
    }

    @Test
    void keyAndConsentsOutlastARestart(@TempDir Path folder) {
        restart(folder);
        key = parse(simulator.settings().get("apple.private-key"));
        String token = signIn().text("refresh_token");

        restart(folder);
        assertThat(authorize().callback()).doesNotContainKey("user");
        assertThat(revoke(WEB, token).status()).isEqualTo(200);
        restart(folder);
        assertThat(simulator.apple().hasGrant(HINT)).isFalse();
    }

    private void restart(Path folder) {
        simulator.close();
        simulator = Simulator.start(0, clock, folder);
    }

    @Test
    void notificationsComeInEveryForm() {
        Claims usual = verify(simulator.apple().notification("email-disabled", HINT, now), "/apple/auth/keys")
                .getPayload();
        NotificationStyle style = NotificationStyle.USUAL
                .withEventsAsObject()
                .withSeconds()
                .withAudience(NATIVE)
                .withoutExpiry();
        JsonNode other = Reply.claims(simulator.apple().notification("account-delete", HINT, now, style));

        assertThat(usual.get("events", String.class))
                .contains(simulator.subject("apple", HINT), "privaterelay", ":" + now.toEpochMilli());
        assertThat(other.at("/events/event_time").asLong()).isEqualTo(now.getEpochSecond());
        assertThat(other.get("aud").asText()).isEqualTo(NATIVE);
        assertThat(other.has("exp")).isFalse();
    }

    @Test
    void sendsNotificationsToLoopbackOnly() {
        authorize();
        try (WebServer app = new WebServer(0)) {
            app.route("POST", "/events", request -> Response.empty(202));
            app.start();

            assertThat(post("/control/notify", "target", app.url() + "/events", "type", "consent-revoked", "hint", HINT)
                            .body())
                    .isEqualTo("202");
            assertThat(get("/control/has-grant?hint=" + HINT).body()).isEqualTo("false");
        }
        assertThatThrownBy(() -> simulator.apple().send(URI.create("file:/events"), "email-enabled", HINT))
                .hasMessageContaining("loopback");
        assertThat(List.of(
                        "http://localhost.example.com/",
                        "http://localhost@example.com/",
                        "http://127.0.0.1.example.com/"))
                .noneMatch(Loopback::isUrl);
    }
}
