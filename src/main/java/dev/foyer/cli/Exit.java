package dev.foyer.cli;

import dev.foyer.client.AuthException;
import dev.foyer.client.AuthException.Kind;
import dev.foyer.client.Text;
import java.io.PrintStream;

/** The exit codes. */
enum Exit {
    OK(0, "Done"),
    FAILED(1, "The server refused a request, or something unexpected failed"),
    USAGE(2, "A wrong argument or setting"),
    SIGNED_OUT(3, "Not signed in, or the session or the sign-in has expired"),
    DENIED(4, "The sign-in was declined"),
    TIMED_OUT(5, "The sign-in was not finished in time"),
    UNREACHABLE(6, "The server cannot be reached"),
    STORE(7, "The keychain or a file cannot be used"),
    UNTRUSTED(8, "A token or a callback failed its checks"),
    INTERRUPTED(130, "Interrupted");

    final int code;
    final String meaning;

    Exit(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    /** Says what failed and what to do about it, and returns the exit code. */
    static int report(Throwable failure, PrintStream err) {
        if (!(failure instanceof AuthException known)) {
            err.println("foyer: Unexpected failure: " + Text.printable(failure.toString()));
            return FAILED.code;
        }
        var exit = of(known.kind());
        err.println("foyer: " + known.getMessage());
        if (exit == SIGNED_OUT) {
            err.println("Run 'foyer login' to sign in.");
        } else if (known.kind() == Kind.KEYCHAIN_UNAVAILABLE) {
            err.println(
                    "Unlock or install it, or keep tokens in a file that only you can read: --store file (or FOYER_STORE=file).");
        }
        return exit.code;
    }

    private static Exit of(Kind kind) {
        return switch (kind) {
            case EXCHANGE_FAILED -> FAILED;
            case MISCONFIGURED -> USAGE;
            case NOT_SIGNED_IN, EXPIRED -> SIGNED_OUT;
            case DENIED -> DENIED;
            case TIMED_OUT -> TIMED_OUT;
            case UNREACHABLE -> UNREACHABLE;
            case KEYCHAIN_UNAVAILABLE, STORE_FAILED -> STORE;
            case BAD_STATE, BAD_SIGNATURE, BAD_CLAIMS -> UNTRUSTED;
            case CANCELLED -> INTERRUPTED;
        };
    }
}
