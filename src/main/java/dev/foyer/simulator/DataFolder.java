package dev.foyer.simulator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Text files that outlast a restart. Without a path, nothing is kept. */
record DataFolder(@Nullable Path path) {
    Optional<String> read(String name) {
        if (path == null || !Files.exists(path.resolve(name))) {
            return Optional.empty();
        }
        try {
            return Optional.of(Files.readString(path.resolve(name)));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + path.resolve(name), e);
        }
    }

    void write(String name, String text) {
        save(name, text, StandardOpenOption.TRUNCATE_EXISTING);
    }

    void append(String name, String text) {
        save(name, text, StandardOpenOption.APPEND);
    }

    private void save(String name, String text, StandardOpenOption mode) {
        if (path == null) {
            return;
        }
        try {
            Files.writeString(Files.createDirectories(path).resolve(name), text, StandardOpenOption.CREATE, mode);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + path.resolve(name), e);
        }
    }
}
