package dev.foyer.simulator;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A map whose entries lapse after a fixed time. When it is full, the oldest goes. */
final class Expiring<T> {
    static final int CAPACITY = 20_000;

    private record Entry<T>(T value, Instant expires) {}

    private final LinkedHashMap<String, Entry<T>> entries = new LinkedHashMap<>();
    private final Clock clock;
    private final Duration lifetime;

    Expiring(Clock clock, Duration lifetime) {
        this.clock = clock;
        this.lifetime = lifetime;
    }

    synchronized void put(String key, T value) {
        entries.put(key, new Entry<>(value, clock.instant().plus(lifetime)));
        if (entries.size() > CAPACITY) {
            entries.pollFirstEntry();
        }
    }

    synchronized Optional<T> find(String key) {
        return live(entries.get(key));
    }

    synchronized Optional<T> take(String key) {
        return live(entries.remove(key));
    }

    private Optional<T> live(@Nullable Entry<T> entry) {
        return entry != null && clock.instant().isBefore(entry.expires())
                ? Optional.of(entry.value())
                : Optional.empty();
    }
}
