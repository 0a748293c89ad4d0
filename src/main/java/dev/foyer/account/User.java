package dev.foyer.account;

import static java.util.Objects.requireNonNullElse;

import dev.foyer.common.Email;
import dev.foyer.store.UserId;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A person. An email that is not verified is display text, and gives no claim on anything. */
public record User(
        UserId id,
        String username,
        @Nullable String name,
        @Nullable Email email,
        boolean emailVerified,
        List<String> roles,
        boolean disabled,
        Instant createdAt) {
    /** Everybody has this role. */
    public static final String USER = "user";

    public static final String ADMIN = "admin";

    public Optional<Email> verifiedEmail() {
        return Optional.ofNullable(email).filter(address -> emailVerified);
    }

    public String displayName() {
        return requireNonNullElse(name, username);
    }
}
