package dev.foyer.bench;

import dev.foyer.testing.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A server under test, as a process. */
abstract class Server implements AutoCloseable {
    static final String CLIENT = "bench";
    static final String SECRET = "a-secret-for-the-benchmark";
    static final String REDIRECT = "https://app.example.com/cb";
    static final String PASSWORD = "a password for the benchmark";

    protected final int port = Ports.free();
    protected final Path folder;
    private Process process;

    Server(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    abstract String issuer();

    protected abstract ProcessBuilder command();

    static String passwordUser(int client) {
        return "typist" + client + "@example.com";
    }

    /** Returns the seconds from the launch until discovery answers. */
    double start() throws IOException, InterruptedException {
        var log = folder.resolve("log");
        var command =
                command().redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        long launched = System.nanoTime();
        process = command.start();
        while (!answers()) {
            if (process.waitFor(50, TimeUnit.MILLISECONDS)
                    || System.nanoTime() - launched > TimeUnit.MINUTES.toNanos(6)) {
                throw new IllegalStateException("The server did not start:\n" + Files.readString(log));
            }
        }
        return (System.nanoTime() - launched) / 1e9;
    }

    Usage usage() {
        return new Usage(process.toHandle());
    }

    void stop() {
        if (process != null) {
            var tree = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                    .toList();
            tree.forEach(ProcessHandle::destroy);
            tree.forEach(each -> each.onExit().join());
        }
    }

    @Override
    public void close() {
        stop();
    }

    private boolean answers() {
        try {
            return new Wire()
                            .get(issuer() + "/.well-known/openid-configuration")
                            .status()
                    == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }
}
