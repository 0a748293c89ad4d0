package dev.foyer.token;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** A token response (RFC 6749 5.1). */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Tokens(
        String accessToken,
        String tokenType,
        long expiresIn,
        @Nullable String refreshToken,
        @Nullable String idToken,
        String scope) {
    /** For a browser, whose refresh token stays in its cookie. */
    public Tokens withoutRefreshToken() {
        return new Tokens(accessToken, tokenType, expiresIn, null, idToken, scope);
    }
}
