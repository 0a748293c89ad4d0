package dev.foyer.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.TimeUnit;

/** Shell scripts that stand in for a system's programs. */
public final class Scripts {
    private Scripts() {}

    public static Path write(Path folder, String name, String body) throws IOException {
        var script = Files.writeString(
                Files.createDirectories(folder).resolve(name), "#!/bin/sh\nPATH=/usr/bin:/bin\n" + body + "\n");
        return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    }

    /** Waits until a script has moved its output into place. */
    public static String await(Path file) {
        try (var watcher = file.getFileSystem().newWatchService()) {
            file.getParent().register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
            while (!Files.exists(file)) {
                var change = watcher.poll(90, TimeUnit.SECONDS);
                assertThat(change).as("a script writing %s", file).isNotNull();
                change.pollEvents();
                change.reset();
            }
            return Files.readString(file);
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** A browser that writes its arguments, one a line, to the file {@code opened} in its folder. */
    public static Path browser(Path folder, String name) throws IOException {
        return write(folder, name, "cd \"${0%/*}\" && printf '%s\\n' \"$@\" >draft && mv draft opened");
    }
}
