package dev.foyer.client;

import static java.util.Objects.requireNonNullElse;

import dev.foyer.client.AuthException.Kind;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Asks at an interval until a person has answered in a browser elsewhere. It rides out a network that comes and goes. */
final class Polling {
    /** Both the default interval and the step by which it grows (RFC 8628 3.2, 3.5). */
    private static final Duration STEP = Duration.ofSeconds(5);

    private final Options options;
    private final Instant expiresAt;
    private final Instant deadline;
    private Duration interval;

    /** The reply is the one that started the sign-in. */
    Polling(Options options, Reply started) {
        var now = options.clock().instant();
        this.options = options;
        this.deadline = now.plus(options.timeout());
        this.expiresAt = started.seconds("expires_in").map(now::plus).orElse(Instant.MAX);
        this.interval = started.seconds("interval").orElse(STEP);
    }

    static AuthException denied() {
        return Kind.DENIED.because("The sign-in was declined in the browser.");
    }

    static AuthException timedOut() {
        return Kind.TIMED_OUT.because("The sign-in was not finished in time.");
    }

    static AuthException expired() {
        return Kind.EXPIRED.because("The sign-in expired before it was approved.");
    }

    void slowDown() {
        interval = interval.plus(STEP);
    }

    /** Repeats a poll until it gives the reply with the tokens. */
    Reply until(Supplier<Optional<Reply>> poll) {
        AuthException outage = null;
        while (true) {
            var left = Duration.between(options.clock().instant(), Collections.min(List.of(deadline, expiresAt)));
            if (left.compareTo(interval) < 0) {
                pause(left);
                throw requireNonNullElse(outage, deadline.isAfter(expiresAt) ? expired() : timedOut());
            }
            pause(interval);
            try {
                var tokens = poll.get();
                if (tokens.isPresent()) {
                    return tokens.get();
                }
                outage = null;
            } catch (AuthException e) {
                if (e.kind() != Kind.UNREACHABLE) {
                    throw e;
                }
                if (e.getCause() instanceof HttpTimeoutException) {
                    slowDown();
                }
                outage = e;
            }
        }
    }

    private void pause(Duration length) {
        try {
            options.pause().take(length);
        } catch (InterruptedException e) {
            throw AuthException.interrupted(e);
        }
    }
}
