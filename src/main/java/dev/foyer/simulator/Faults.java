package dev.foyer.simulator;

import static java.util.Objects.requireNonNull;

import dev.foyer.simulator.http.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** The faults that are switched on for one provider. */
final class Faults {
    private static final Duration LONGEST_HANG = Duration.ofSeconds(60);

    private final Set<Fault> active = ConcurrentHashMap.newKeySet();
    private final AtomicReference<CountDownLatch> cleared = new AtomicReference<>(new CountDownLatch(1));

    void add(Fault fault) {
        active.add(fault);
    }

    boolean has(Fault fault) {
        return active.contains(fault);
    }

    List<Fault> list() {
        return active.stream().sorted().toList();
    }

    void clear() {
        active.clear();
        requireNonNull(cleared.getAndSet(new CountDownLatch(1))).countDown();
    }

    /** Holds up or refuses a back-channel request, as the faults say. */
    void obstruct() {
        CountDownLatch release = requireNonNull(cleared.get());
        try {
            if (has(Fault.SLOW)) {
                release.await(LONGEST_HANG.toSeconds(), TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (has(Fault.OUTAGE)) {
            throw new Refusal(503, "temporarily_unavailable", "A simulated outage");
        }
    }
}
