package dev.foyer.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultTest extends SimulatorFixture {
    private static final String CLIENT = Simulator.PLAIN_CLIENT_ID;

    private String token() {
        return simulator.idToken("plain", HINT, CLIENT, "n");
    }

    private Map<String, String> callback() {
        return get("/oidc/authorize", authorization(CLIENT)).callback();
    }

    private Reply signIn() {
        return post(
                "/oidc/token",
                exchange(CLIENT, Simulator.PLAIN_CLIENT_SECRET, callback().get("code")));
    }

    @ParameterizedTest
    @CsvSource({
        "WRONG_ISSUER, iss",
        "WRONG_AUDIENCE, aud",
        "WRONG_AZP, azp",
        "WRONG_NONCE, nonce",
        "MISSING_SUBJECT, sub",
        "MISSING_ISSUED_AT, iat",
        "PROFILE_IN_USERINFO_ONLY, email"
    })
    void spoilsAClaimOfAProperlySignedToken(Fault fault, String claim) {
        Object sound = verify(token(), "/oidc/jwks").getPayload().get(claim);
        simulator.fail("plain", fault);

        assertThat(verify(token(), "/oidc/jwks").getPayload().get(claim)).isNotEqualTo(sound);
    }

    @ParameterizedTest
    @CsvSource({"EXPIRED, expired", "BAD_SIGNATURE, signature does not match", "ALG_NONE, Unsecured", "HS256, HS256"})
    void makesATokenThatFailsVerificationUntilCleared(Fault fault, String reason) {
        simulator.fail("plain", fault);
        assertThatThrownBy(() -> verify(token(), "/oidc/jwks")).hasMessageContaining(reason);

        simulator.clearFaults();
        assertThat(verify(token(), "/oidc/jwks").getPayload()).containsEntry("nonce", "n");
    }

    @Test
    void spoilsTheCallback() {
        simulator.fail("plain", Fault.WRONG_STATE);
        simulator.fail("plain", Fault.WRONG_CALLBACK_ISSUER);

        assertThat(callback()).doesNotContainEntry("state", "s1").containsEntry("iss", IdTokens.WRONG_ISSUER);
    }

    @Test
    void spoilsUserinfoAndInflatesTheReply() {
        simulator.fail("plain", Fault.USERINFO_WRONG_SUBJECT);
        simulator.fail("plain", Fault.HUGE_REPLY);
        Reply tokens = signIn();
        Reply userinfo =
                send(request("/oidc/userinfo").header("Authorization", "Bearer " + tokens.text("access_token")));

        assertThat(tokens.body().length()).isGreaterThan(2 << 20);
        assertThat(userinfo.text("sub")).isNotEmpty().isNotEqualTo(simulator.subject("plain", HINT));
    }

    @Test
    void anOutageHitsOneProvider() {
        simulator.fail("plain", Fault.OUTAGE);

        assertThat(signIn().status()).isEqualTo(503);
        assertThat(get("/apple/auth/keys").status()).isEqualTo(200);
    }

    @Test
    @Timeout(30)
    void aSlowProviderAnswersOnceCleared() {
        simulator.fail("plain", Fault.SLOW);
        var pending = HTTP.sendAsync(request("/oidc/jwks").build(), HttpResponse.BodyHandlers.discarding());
        while (get("/control/requests?provider=plain&endpoint=keys").body().equals("0")) {
            Thread.onSpinWait();
        }

        assertThat(get("/apple/auth/keys").status()).isEqualTo(200);
        assertThat(pending).isNotDone();
        simulator.clearFaults();
        assertThat(pending.join().statusCode()).isEqualTo(200);
    }

    @Test
    void rotationKeepsThePreviousKeyPublished() {
        String before = token();
        post("/control/rotate-keys", "provider", "plain");

        assertThat(verify(token(), "/oidc/jwks").getHeader().getKeyId())
                .isNotEqualTo(verify(before, "/oidc/jwks").getHeader().getKeyId());
    }

    @Test
    void storesForgetTheOldestWhenFull() {
        Expiring<Integer> store = new Expiring<>(clock, Duration.ofDays(1));
        IntStream.rangeClosed(0, Expiring.CAPACITY).forEach(n -> store.put("key" + n, n));

        assertThat(store.find("key0")).isEmpty();
        assertThat(store.find("key1")).contains(1);
    }
}
