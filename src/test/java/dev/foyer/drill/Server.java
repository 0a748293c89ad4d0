package dev.foyer.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.testing.Agent;
import dev.foyer.testing.Ports;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A Foyer process from {@code server-config/start}, which can be killed and started again on the same port. */
final class Server implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    final int port = Ports.free();
    final Path data;
    final Path temporary;
    private final Path log;
    private final Map<String, String> settings = new HashMap<>();
    private volatile @Nullable Process process;

    Server(Path folder) throws IOException {
        temporary = Files.createDirectories(folder.resolve("tmp"));
        log = folder.resolve("server.log");
        data = folder.resolve("data");
        set(Map.of(
                "FOYER_CONFIG",
                        Files.createFile(folder.resolve("empty.properties")).toString(),
                "FOYER_HTTP_PORT", "" + port,
                "FOYER_JAVA_OPTS", "-XX:TieredStopAtLevel=1",
                "TMPDIR", temporary.toString(),
                "JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary,
                "foyer.data-dir", data.toString(),
                "foyer.public-url", url()));
    }

    /** Settings by their dotted names, or environment variables. They count from the next start. */
    Server set(Map<String, String> more) {
        more.forEach((name, value) -> settings.put(name.replaceAll("\\W", "_").toUpperCase(Locale.ROOT), value));
        return this;
    }

    Server start(String... arguments) throws IOException {
        var builder = new ProcessBuilder("server-config/start")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.command().addAll(List.of(arguments));
        // The settings of a real installation must not reach the drill.
        builder.environment().keySet().removeIf(name -> name.matches("(?i)(foyer|apple|google|microsoft|oidc)[._].*"));
        builder.environment().putAll(settings);
        process = builder.start();
        return this;
    }

    Server awaitReady() {
        return await("Foyer is ready", this::isReady);
    }

    Server await(String what, BooleanSupplier done) {
        try {
            Wait.until(what, PATIENCE, () -> !process().isAlive() || done.getAsBoolean());
        } catch (AssertionError e) {
            throw new AssertionError("Foyer has stalled:\n" + log() + threadDump(), e);
        }
        assertThat(process().isAlive())
                .as("Foyer runs, and has logged:%n%s", log())
                .isTrue();
        return this;
    }

    int awaitExit() {
        Wait.until("Foyer exits", PATIENCE, () -> !process().isAlive());
        return process().exitValue();
    }

    boolean isReady() {
        try {
            return agent().get("/health/ready").status() == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    String url() {
        return "http://localhost:" + port;
    }

    Agent agent() {
        return new Agent(url());
    }

    long pid() {
        return process().pid();
    }

    int threads() {
        return new File("/proc/" + pid() + "/task").list().length;
    }

    String threadDump() {
        var jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        return new Shell(temporary, Map.of()).run(jcmd, "" + pid(), "Thread.print");
    }

    String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void kill() {
        process().destroyForcibly();
        assertThat(awaitExit()).as("the exit status after SIGKILL").isEqualTo(128 + 9);
    }

    void stop() {
        process().destroy();
        awaitExit();
    }

    @Override
    public void close() {
        if (process != null) {
            process().destroyForcibly();
            awaitExit();
        }
    }

    private Process process() {
        return Optional.ofNullable(process).orElseThrow();
    }
}
