package dev.foyer.client.store;

import dev.foyer.client.AuthException;
import dev.foyer.client.AuthException.Kind;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Locks that hold across threads and processes. The system frees them when a process dies. */
final class Locks {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration RETRY = Duration.ofMillis(25);

    /** Closing any channel to a file drops the whole process's lock on it, so only one thread may open it. */
    private static final Map<Path, ReentrantLock> IN_PROCESS = new ConcurrentHashMap<>();

    private Locks() {}

    static <T> T holding(Path folder, String key, Supplier<T> work) {
        var file = PrivateFiles.folder(folder).resolve(PrivateFiles.checked(key) + ".lock");
        var turn = IN_PROCESS.computeIfAbsent(file, path -> new ReentrantLock());
        try {
            turn.lockInterruptibly();
            try (var channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                for (long tries = PATIENCE.dividedBy(RETRY); channel.tryLock() == null; tries--) {
                    if (tries == 0) {
                        throw Kind.STORE_FAILED.because("Another process has held " + file + " for two minutes.");
                    }
                    Thread.sleep(RETRY);
                }
                return work.get();
            } finally {
                turn.unlock();
            }
        } catch (InterruptedException e) {
            throw AuthException.interrupted(e);
        } catch (IOException e) {
            throw PrivateFiles.failure("lock", file, e);
        }
    }
}
