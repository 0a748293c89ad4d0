package dev.foyer.client;

import org.jspecify.annotations.Nullable;

/** Every failure of the client. The message is fit to show, and holds no token. */
public final class AuthException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What went wrong. */
    public enum Kind {
        /** A callback belongs to another sign-in or another issuer. */
        BAD_STATE,
        /** The server refused a request, or its reply made no sense. */
        EXCHANGE_FAILED,
        /** The person declined. */
        DENIED,
        /** The person did not finish in time. */
        TIMED_OUT,
        /** A token, a code or the session has run out. */
        EXPIRED,
        BAD_SIGNATURE,
        BAD_CLAIMS,
        KEYCHAIN_UNAVAILABLE,
        /** A file or a lock cannot be used. */
        STORE_FAILED,
        NOT_SIGNED_IN,
        /** The server did not answer, or is out of service. */
        UNREACHABLE,
        /** A setting is wrong, or asks for what the issuer does not offer. */
        MISCONFIGURED,
        /** The thread was interrupted, and still is; or the client was closed. */
        CANCELLED;

        public AuthException because(String message) {
            return new AuthException(this, message, null);
        }

        public AuthException because(String message, Throwable cause) {
            return new AuthException(this, message, cause);
        }
    }

    private final Kind kind;

    private AuthException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    /** Sets the thread's interrupt flag again, and gives the failure to throw. */
    public static AuthException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return Kind.CANCELLED.because("Interrupted.", cause);
    }

    public Kind kind() {
        return kind;
    }
}
