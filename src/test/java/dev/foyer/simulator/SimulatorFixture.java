package dev.foyer.simulator;

import dev.foyer.simulator.http.Loopback;
import dev.foyer.simulator.http.Parameters;
import io.jsonwebtoken.Claims;
import io.jsonwebtoken.Jws;
import io.jsonwebtoken.Jwts;
import io.jsonwebtoken.security.Jwks;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;

/** A simulator with a movable clock for each test, and a client that talks to it. */
abstract class SimulatorFixture {
    static final String REDIRECT = "http://localhost:9/callback";
    static final String HINT = "ada.sample@example.com";
    // The pair from RFC 7636 appendix B.
    static final String VERIFIER = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    static final String CHALLENGE = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    static final HttpClient HTTP = Loopback.client();

    volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");
    final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
    Simulator simulator = Simulator.start(0, clock);

    @AfterEach
    void stop() {
        simulator.close();
    }

    void pass(Duration time) {
        now = now.plus(time);
    }

    /** Names and values in turn. A later value replaces an earlier one, and an empty one counts as absent. */
    static Map<String, String> fields(Map<String, String> usual, String... pairs) {
        Map<String, String> fields = new HashMap<>(usual);
        for (int i = 0; i < pairs.length; i += 2) {
            fields.put(pairs[i], pairs[i + 1]);
        }
        return fields;
    }

    static Map<String, String> authorization(String clientId) {
        return fields(
                Map.of("response_type", "code", "scope", "openid profile email", "state", "s1", "nonce", "n1"),
                "client_id",
                clientId,
                "redirect_uri",
                REDIRECT,
                "login_hint",
                HINT);
    }

    static Map<String, String> exchange(String clientId, String secret, String code) {
        return Map.of(
                "grant_type",
                "authorization_code",
                "client_id",
                clientId,
                "client_secret",
                secret,
                "code",
                code,
                "redirect_uri",
                REDIRECT);
    }

    Reply get(String path) {
        return send(request(path));
    }

    Reply get(String path, Map<String, String> usual, String... changes) {
        return get(path + "?" + Parameters.encode(fields(usual, changes)));
    }

    Reply post(String path, String... pairs) {
        return post(path, Map.of(), pairs);
    }

    Reply post(String path, Map<String, String> usual, String... changes) {
        return send(form(path, fields(usual, changes)));
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(simulator.url().resolve(path));
    }

    HttpRequest.Builder form(String path, Map<String, String> fields) {
        return request(path)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(Parameters.encode(fields)));
    }

    static Reply send(HttpRequest.Builder request) {
        return new Reply(HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join());
    }

    /** Verifies a JWT against a published key set. */
    Jws<Claims> verify(String jwt, String keysPath) {
        var keys = Jwks.setParser().build().parse(get(keysPath).body()).getKeys();
        return Jwts.parser()
                .clock(() -> Date.from(now))
                .keyLocator(header -> keys.stream()
                        .filter(key -> key.getId().equals(header.get("kid")))
                        .findFirst()
                        .orElseThrow()
                        .toKey())
                .build()
                .parseSignedClaims(jwt);
    }
}
