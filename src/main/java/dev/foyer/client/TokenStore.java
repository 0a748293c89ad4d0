package dev.foyer.client;

import dev.foyer.client.AuthException.Kind;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/** Keeps secrets by key. A key holds letters, digits, dots and dashes. Failures are {@link AuthException}s. */
public interface TokenStore {
    Optional<String> read(String key);

    /** Replaces the value in one step: a reader gets the old one or the new one. */
    void write(String key, String value);

    /** A missing key is no failure. */
    void delete(String key);

    /** Runs the work while no other thread or process that shares this store holds the key. */
    <T> T locked(String key, Supplier<T> work);

    /** Fails unless a value can be written, read back and deleted. */
    default void check() {
        var key = "probe-" + UUID.randomUUID();
        write(key, key);
        boolean kept = read(key).equals(Optional.of(key));
        delete(key);
        if (!kept) {
            throw Kind.STORE_FAILED.because("The token store does not keep what is written to it.");
        }
    }

    /** A store that ends with the process. */
    static TokenStore inMemory() {
        return new MemoryStore();
    }
}
