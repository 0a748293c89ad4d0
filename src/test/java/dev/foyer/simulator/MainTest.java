package dev.foyer.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class MainTest extends SimulatorFixture {
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    private int run(String... args) {
        PrintStream out = new PrintStream(output, true, UTF_8) {
            @Override
            public void flush() {
                Thread.currentThread().interrupt();
            }
        };
        int status = new CommandLine(new Main(out, new PrintStream(output, true, UTF_8))).execute(args);
        Thread.interrupted();
        return status;
    }

    @Test
    @Timeout(30)
    void printsTheSettingsAndRunsUntilInterrupted(@TempDir Path folder) {
        assertThat(run("--port", "0", "--data-dir", folder.toString())).isZero();
        assertThat(output.toString(UTF_8)).contains("apple.private-key-file=" + folder, "oidc.providers=plain");
    }

    @Test
    void saysWhenThePortIsTaken() {
        assertThat(run("--port", String.valueOf(simulator.url().getPort()))).isEqualTo(1);
        assertThat(output.toString(UTF_8))
                .startsWith("Cannot listen on " + simulator.url().getAuthority());
    }
}
