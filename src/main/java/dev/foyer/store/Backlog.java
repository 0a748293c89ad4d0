package dev.foyer.store;

import dev.foyer.common.Failure;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Bounds the rows that anybody can create without signing in. The count is a few seconds old, which keeps it cheap. */
@ApplicationScoped
public class Backlog {
    private static final Duration RECOUNT_AFTER = Duration.ofSeconds(5);

    private record Count(int rows, Instant until) {}

    private final Map<String, Count> counts = new ConcurrentHashMap<>();

    private final Settings settings;
    private final Clock clock;

    @Inject
    public Backlog(Settings settings, Clock clock) {

        this.settings = settings;
        this.clock = clock;
    }

    /** For a table with an {@code expires_at}. */
    public void requireRoom(Tx tx, String table) {
        if (!hasRoom(tx, table)) {
            throw Failure.TOO_MANY_TRIES
                    .because("foyer.limit.pending-attempts is reached in " + table)
                    .retryAfter(Duration.ofSeconds(30));
        }
    }

    public boolean hasRoom(Tx tx, String table) {
        var now = clock.instant();
        var count = counts.get(table);
        if (count == null || now.isAfter(count.until())) {
            count = new Count(tx.count(table + " WHERE expires_at > ?", now), now.plus(RECOUNT_AFTER));
            counts.put(table, count);
        }
        return count.rows() < settings.get(Catalog.MAX_PENDING);
    }
}
