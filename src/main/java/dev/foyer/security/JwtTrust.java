package dev.foyer.security;

import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/**
 * Tells MicroProfile JWT to trust Foyer's own keys. The container makes this source before there are any beans, so the
 * values arrive later through a static field. They outrank any {@code mp.jwt.*} variable meant for another service.
 */
public final class JwtTrust implements ConfigSource {
    /** Payara logs a stack trace for each bad token. Held here, because a logger that nobody holds forgets its level. */
    private static final Logger PAYARA =
            Logger.getLogger("fish.payara.microprofile.jwtauth.eesecurity.SignedJWTIdentityStore");

    private static volatile Map<String, Supplier<String>> values = Map.of();

    public static void trust(String issuer, String audience, Supplier<String> jwks) {
        PAYARA.setLevel(Level.WARNING);
        values = Map.of(
                "mp.jwt.verify.issuer",
                () -> issuer,
                "mp.jwt.verify.audiences",
                () -> audience,
                "mp.jwt.verify.publickey",
                jwks);
    }

    @Override
    public Set<String> getPropertyNames() {
        return values.keySet();
    }

    @Override
    public @Nullable String getValue(String name) {
        var value = values.get(name);
        return value == null ? null : value.get();
    }

    @Override
    public String getName() {
        return "Foyer's own keys";
    }

    @Override
    public int getOrdinal() {
        return 1000;
    }
}
