package dev.foyer.provider;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foyer.common.Failure;
import dev.foyer.common.Json;
import dev.foyer.common.Text;
import io.jsonwebtoken.Claims;
import io.jsonwebtoken.Header;
import io.jsonwebtoken.Jws;
import io.jsonwebtoken.JwsHeader;
import io.jsonwebtoken.JwtException;
import io.jsonwebtoken.JwtParser;
import io.jsonwebtoken.Jwts;
import java.security.Key;
import java.time.Clock;
import java.time.Duration;
import java.util.Date;
import java.util.List;
import java.util.Set;

/** Checks the JWTs that a provider signs (OpenID Connect Core 3.1.3.7). */
final class TokenVerifier {
    static final Duration SKEW = Duration.ofSeconds(60);

    /** A token with a good signature from the right issuer, meant for one of our clients. */
    record Verified(String issuer, ObjectNode claims) {}

    private final JwtParser parser;
    private final Dialect dialect;
    private final Fetched<Endpoints> endpoints;
    private final ProviderKeys keys;
    private final Clock clock;
    private final int mostBytes;

    TokenVerifier(
            Definition definition,
            Dialect dialect,
            Fetched<Endpoints> endpoints,
            ProviderKeys keys,
            Clock clock,
            int mostBytes) {
        this.dialect = dialect;
        this.endpoints = endpoints;
        this.keys = keys;
        this.clock = clock;
        this.mostBytes = mostBytes;
        var algorithms = definition.algorithms();
        parser = Jwts.parser()
                .keyLocator(header -> key(header, algorithms, keys))
                .clock(() -> Date.from(clock.instant()))
                .clockSkewSeconds(SKEW.toSeconds())
                .zip()
                .clear()
                .and()
                .build();
    }

    Verified signed(String jwt, List<String> clientIds) {
        if (jwt.length() > mostBytes) {
            throw Failure.BAD_TOKEN.saying("The token is over the limit of " + mostBytes + " bytes.");
        }
        Jws<Claims> token;
        try {
            token = parser.parseSignedClaims(jwt);
        } catch (JwtException | IllegalArgumentException e) {
            // The library's messages quote the token.
            throw Failure.BAD_TOKEN.because(
                    "the token is refused: " + e.getClass().getSimpleName());
        }
        var claims = Json.tree(token.getPayload());
        var issuer = dialect.issuer(endpoints.get().issuer(), claims.path("iss").asText());
        require(issuer.isPresent(), "iss is wrong");
        require(Json.strings(claims.path("aud")).stream().anyMatch(clientIds::contains), "aud is wrong");
        require(claims.path("iat").isNumber(), "iat is missing");
        dialect.check(claims, keys.find(token.getHeader().getKeyId()));
        return new Verified(issuer.orElseThrow(), claims);
    }

    /**
     * @param audiences the clients that the token may be meant for
     * @param parties the clients that may have asked for it
     */
    Verified idToken(String jwt, List<String> audiences, List<String> parties, Set<String> nonces) {
        var verified = signed(jwt, audiences);
        var claims = verified.claims();
        require(
                claims.has("azp")
                        ? parties.contains(claims.path("azp").asText())
                        : claims.path("aud").size() == 1,
                "azp is wrong or missing");
        require(claims.path("exp").isNumber(), "exp is missing");
        require(claims.path("iat").asLong() <= clock.instant().plus(SKEW).getEpochSecond(), "iat is in the future");
        require(
                Json.text(claims, "sub")
                        .filter(sub -> sub.length() <= 255 && Text.isPrintable(sub))
                        .isPresent(),
                "sub is missing or malformed");
        require(Json.text(claims, "nonce").filter(nonces::contains).isPresent(), "nonce is wrong");
        return verified;
    }

    private static Key key(Header header, List<String> algorithms, ProviderKeys keys) {
        require(header instanceof JwsHeader && algorithms.contains(header.getAlgorithm()), "alg is not allowed");
        var key = keys.find(((JwsHeader) header).getKeyId());
        require(key.getAlgorithm() == null || key.getAlgorithm().equals(header.getAlgorithm()), "alg is not its key's");
        return key.toKey();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Failure.BAD_TOKEN.because("the token is refused: " + otherwise);
        }
    }
}
