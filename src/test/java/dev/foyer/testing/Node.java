package dev.foyer.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A Foyer of its own, started by {@code server-config/start}, for a test that needs other settings or a restart. */
public final class Node implements AutoCloseable {
    public final int port;
    private final Process process;
    private final Path log;

    /** @param settings by their dotted names, or as environment variables such as {@code FOYER_CONTEXT_ROOT} */
    public Node(int port, Map<String, String> settings) throws IOException {
        this.port = port;
        log = Files.createTempFile(Files.createDirectories(Path.of("target", "nodes")), "node", ".log");
        var start = new ProcessBuilder("server-config/start")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        var environment = start.environment();
        environment.put(
                "FOYER_CONFIG",
                Files.writeString(log.resolveSibling("empty.properties"), "").toString());
        environment.put("FOYER_HTTP_PORT", "" + port);
        environment.put("FOYER_PUBLIC_URL", url());
        environment.put("FOYER_JAVA_OPTS", String.join(" ", Foyer.jvmOptions()));
        settings.forEach(
                (name, value) -> environment.put(name.replaceAll("\\W", "_").toUpperCase(Locale.ROOT), value));
        process = start.start();
    }

    public String url() {
        return "http://localhost:" + port;
    }

    public Agent agent() {
        return new Agent(url());
    }

    public Node awaitReady() throws InterruptedException, IOException {
        var deadline = Instant.now().plus(Duration.ofMinutes(6));
        while (!isReady()) {
            if (process.waitFor(250, TimeUnit.MILLISECONDS) || Instant.now().isAfter(deadline)) {
                close();
                throw new AssertionError("Foyer did not start:\n" + log());
            }
        }
        return this;
    }

    public int awaitExit() throws InterruptedException {
        assertThat(process.waitFor(6, TimeUnit.MINUTES)).as("Foyer has exited").isTrue();
        return process.exitValue();
    }

    public String log() throws IOException {
        return Files.readString(log);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    private boolean isReady() {
        try {
            return agent().get("/health/ready").status() == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }
}
