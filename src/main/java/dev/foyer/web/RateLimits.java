package dev.foyer.web;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.foyer.common.Failure;
import dev.foyer.config.Catalog;
import dev.foyer.config.Setting;
import dev.foyer.config.Settings;
import dev.foyer.session.Caller;
import io.github.bucket4j.Bucket;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.regex.Pattern;

/**
 * Requests a minute, counted on each node in bounded memory. The allowances are sized for an office behind one address;
 * guessing is held down by the much tighter caps in the database.
 */
@ApplicationScoped
public class RateLimits {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Pattern STARTS = Pattern.compile(
            "/auth/oauth/[^/]+/(authorize|token)|/auth/link/.*|/api/auth/(login|authorize)|/oauth/(authorize|device)|/device");
    private static final Pattern FORMS = Pattern.compile("/(signin|signup|reset|link)");

    private final Cache<String, Bucket> buckets = Caffeine.newBuilder()
            .maximumSize(50_000)
            .expireAfterAccess(MINUTE)
            .executor(Runnable::run)
            .build();
    private final Settings settings;

    @Inject
    public RateLimits(Settings settings) {
        this.settings = settings;
    }

    /** Requests that begin a sign-in write rows or hash passwords, and have a smaller allowance. */
    public void admit(Exchange exchange) {
        if (settings.get(Catalog.RATE_LIMIT)) {
            var network = exchange.requester().network();
            take("all " + network, Catalog.RATE_PER_ADDRESS);
            if (STARTS.matcher(exchange.route()).matches()
                    || (exchange.isPost() && FORMS.matcher(exchange.route()).matches())) {
                take("sign-in " + network, Catalog.RATE_SIGN_INS);
            }
        }
    }

    /** Returns true or refuses. Each client counts apart, so that one app cannot use up a person's allowance. */
    public boolean admit(Caller caller) {
        if (settings.get(Catalog.RATE_LIMIT)) {
            take("account " + caller.id() + " " + caller.session().terms().clientId(), Catalog.RATE_PER_ACCOUNT);
        }
        return true;
    }

    private void take(String key, Setting<Integer> allowance) {
        int perMinute = settings.get(allowance);
        var probe = buckets.get(
                        key,
                        unused -> Bucket.builder()
                                .addLimit(limit -> limit.capacity(perMinute).refillGreedy(perMinute, MINUTE))
                                .build())
                .tryConsumeAndReturnRemaining(1);
        if (!probe.isConsumed()) {
            throw Failure.TOO_MANY_TRIES
                    .because(allowance.name() + " is reached")
                    .retryAfter(Duration.ofNanos(probe.getNanosToWaitForRefill()));
        }
    }
}
