package dev.foyer.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoogleTest extends SimulatorFixture {
    private static final String WEB = Simulator.GOOGLE_CLIENT_ID;
    private static final String SECRET = Simulator.GOOGLE_CLIENT_SECRET;

    private Reply poll(Reply device, String secret) {
        return post(
                "/google/token",
                "grant_type",
                DeviceFlow.GRANT_TYPE,
                "client_id",
                WEB,
                "client_secret",
                secret,
                "device_code",
                device.text("device_code"));
    }

    private Reply startDevice() {
        return post("/google/device/code", "client_id", WEB, "scope", "openid email");
    }

    @Test
    void signsInThroughTheDiscoveredEndpoints() {
        simulator.add(Person.of(HINT).withHostedDomain("example.com"));
        Reply discovery = get("/google/.well-known/openid-configuration");
        Map<String, String> callback = get(discovery.text("authorization_endpoint"), authorization(WEB))
                .callback();
        Reply tokens = post(discovery.text("token_endpoint"), exchange(WEB, SECRET, callback.get("code")));

        assertThat(callback).containsEntry("iss", discovery.text("issuer")).containsKey("authuser");
        assertThat(callback.get("code")).contains("/");
        assertThat(discovery.text("token_endpoint")).startsWith("http://localhost:");
        assertThat(verify(tokens.text("id_token"), discovery.text("jwks_uri")).getPayload())
                .containsEntry("hd", "example.com");
        assertThat(get(discovery.text("jwks_uri")).header("Cache-Control")).contains("max-age=21600");
    }

    @Test
    void spellsTheIssuerInTwoWays() {
        Stream<String> issuers = Stream.generate(() -> simulator.idToken("google", HINT, WEB, "n"))
                .limit(2)
                .map(token -> Reply.claims(token).get("iss").asText());

        assertThat(issuers)
                .containsExactly(simulator.url() + "/google", simulator.url().getAuthority() + "/google");
    }

    @Test
    void anAndroidTokenIsForTheWebClient() {
        JsonNode claims = Reply.claims(simulator.idToken("google", HINT, Simulator.GOOGLE_ANDROID_CLIENT_ID, "n"));

        assertThat(claims.get("aud").asText()).isEqualTo(WEB);
        assertThat(claims.get("azp").asText()).isEqualTo(Simulator.GOOGLE_ANDROID_CLIENT_ID);
    }

    @ParameterizedTest
    @CsvSource({WEB + ", 401", Simulator.GOOGLE_NATIVE_CLIENT_ID + ", 200"})
    void onlyANativeClientGoesWithoutASecret(String clientId, int status) {
        String code = simulator.code("google", HINT, clientId, "n", REDIRECT, VERIFIER);

        assertThat(post("/google/token", exchange(clientId, "", code), "code_verifier", VERIFIER)
                        .status())
                .isEqualTo(status);
    }

    @Test
    void speaksItsOwnDeviceDialect() {
        Reply device = startDevice();

        assertThat(poll(device, "").refusal()).isEqualTo("401 invalid_client");
        assertThat(poll(device, SECRET).refusal()).isEqualTo("428 authorization_pending");
        assertThat(poll(device, SECRET).refusal()).isEqualTo("403 slow_down");
        assertThat(get(device.text("verification_url")).page().select("[name=user_code]"))
                .hasSize(1);
        post(device.text("verification_url"), "user_code", device.text("user_code"), "login_hint", HINT);
        assertThat(poll(device, SECRET).claims().get("email").asText()).isEqualTo(HINT);
        assertThat(poll(device, SECRET).refusal()).isEqualTo("400 invalid_grant");
    }

    @Test
    void aDeclinedDeviceIsForbidden() {
        Reply device = startDevice();
        post("/control/approve-device", "provider", "google", "user_code", device.text("user_code"), "hint", "cancel");

        assertThat(poll(device, SECRET).refusal()).isEqualTo("403 access_denied");
    }
}
