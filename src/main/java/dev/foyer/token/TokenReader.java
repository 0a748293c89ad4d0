package dev.foyer.token;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import dev.foyer.config.Site;
import dev.foyer.session.Caller;
import dev.foyer.session.Scopes;
import dev.foyer.session.SessionId;
import dev.foyer.session.Sessions;
import io.jsonwebtoken.Claims;
import io.jsonwebtoken.ExpiredJwtException;
import io.jsonwebtoken.Header;
import io.jsonwebtoken.JwsHeader;
import io.jsonwebtoken.JwtException;
import io.jsonwebtoken.JwtParser;
import io.jsonwebtoken.Jwts;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.Key;
import java.time.Clock;
import java.time.Duration;
import java.util.Date;
import java.util.Optional;
import java.util.UUID;

/** Checks Foyer's own tokens for the OAuth endpoints, which do not go through MicroProfile JWT. */
@ApplicationScoped
public class TokenReader {
    /** A valid access token of a live session. */
    public record Access(Caller caller, Claims claims) {}

    /** An app shows one token many times. Its signature is checked once; its time and its session at each use. */
    private final Cache<String, Claims> checked = Caffeine.newBuilder()
            .maximumSize(1000)
            .expireAfterWrite(Duration.ofMinutes(1))
            .executor(Runnable::run)
            .build();

    private final Clock clock;
    private final JwtParser parser;
    private final Sessions sessions;
    private final Site site;
    private final Settings settings;

    @Inject
    public TokenReader(SigningKeys keys, Sessions sessions, Site site, Settings settings, Clock clock) {
        this.sessions = sessions;
        this.site = site;
        this.settings = settings;
        this.clock = clock;
        parser = Jwts.parser()
                .keyLocator(header -> key(header, keys))
                .clock(() -> Date.from(clock.instant()))
                .zip()
                .clear()
                .and()
                .build();
    }

    public Optional<Access> access(String token) {
        return Optional.ofNullable(checked.getIfPresent(token))
                .or(() -> remembered(token))
                .filter(claims -> claims.getExpiration().toInstant().isAfter(clock.instant()))
                .filter(claims ->
                        claims.getAudience().contains(settings.get(Catalog.TOKEN_AUDIENCE)) && claims.getId() != null)
                .flatMap(claims -> caller(claims.get("sid", String.class), claims.get("scope", String.class))
                        .map(caller -> new Access(caller, claims)));
    }

    /** The caller behind the claims of a verified access token, unless the session has ended. */
    public Optional<Caller> caller(String sessionId, String scope) {
        return sessions.use(new SessionId(UUID.fromString(sessionId)))
                .map(caller -> caller.narrowedTo(Scopes.parse(scope)));
    }

    /** An ID token given as a hint, which may have expired. */
    public Optional<Claims> hint(String token) {
        return verified(token);
    }

    private Optional<Claims> remembered(String token) {
        var claims = verified(token);
        claims.ifPresent(found -> checked.put(token, found));
        return claims;
    }

    /** Signed by Foyer, whether or not it has expired. */
    private Optional<Claims> verified(String token) {
        if (token.length() > settings.get(Catalog.MAX_TOKEN)) {
            return Optional.empty();
        }
        Optional<Claims> claims;
        try {
            claims = Optional.of(parser.parseSignedClaims(token).getPayload());
        } catch (ExpiredJwtException e) {
            // The parser checks the signature before the time, and refuses unsigned tokens before either.
            claims = Optional.of(e.getClaims());
        } catch (JwtException | IllegalArgumentException e) {
            claims = Optional.empty();
        }
        return claims.filter(found -> site.issuer().equals(found.getIssuer()));
    }

    private static Key key(Header header, SigningKeys keys) {
        return keys.find(header instanceof JwsHeader signed ? signed.getKeyId() : null)
                .filter(key -> key.algorithm().equals(header.getAlgorithm()))
                .orElseThrow(() -> new JwtException("unknown key"))
                .jwk()
                .toKey();
    }
}
