package dev.foyer.client.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.client.AuthException;
import dev.foyer.client.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A system's keychain program. Secrets pass through its standard streams, and fit their buffers. */
record Tool(Platform platform, String name, Duration timeout) {
    record Result(int status, String output, String complaint) {
        AuthException failure() {
            return Vault.unavailable(complaint.isEmpty() ? "its program ended with status " + status : complaint);
        }
    }

    Result run(String input, String... arguments) {
        var program = platform.program(name)
                .orElseThrow(() -> Vault.unavailable("the program " + name + " is not installed"));
        try {
            var process = platform.process(Stream.concat(Stream.of(program.toString()), Arrays.stream(arguments))
                            .toList())
                    .start();
            try {
                boolean fed = feed(process, input);
                if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                    throw Vault.unavailable("it did not answer in " + timeout.toSeconds() + " s, and may be locked");
                }
                var result =
                        new Result(process.exitValue(), text(process.getInputStream()), text(process.getErrorStream()));
                if (!fed) {
                    throw result.failure();
                }
                return result;
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw Vault.unavailable(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            throw AuthException.interrupted(e);
        }
    }

    /** False if the program ended without reading. Its own complaint then says more than a broken pipe would. */
    private static boolean feed(Process process, String input) {
        try (var stream = process.getOutputStream()) {
            stream.write(input.getBytes(UTF_8));
        } catch (IOException e) {
            return false;
        }
        return true;
    }

    private static String text(InputStream stream) throws IOException {
        return new String(stream.readAllBytes(), UTF_8).strip();
    }
}
