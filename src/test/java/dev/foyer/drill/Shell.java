package dev.foyer.drill;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Runs commands to their end, in one folder and one environment. */
record Shell(Path folder, Map<String, String> environment) {
    record Result(int status, String output) {}

    /** The output of a command that must succeed. */
    String run(String... command) {
        var result = attempt(command);
        assertThat(result.status())
                .as("the status of %s, which said:%n%s", List.of(command), result.output())
                .isZero();
        return result.output();
    }

    String script(String text) {
        return run("bash", "-euo", "pipefail", "-c", text);
    }

    /** The rows that psql prints for a statement. */
    String sql(String statement) {
        return run("psql", "-XAtq", "-v", "ON_ERROR_STOP=1", "-c", statement).strip();
    }

    Result attempt(String... command) {
        try {
            var output = Files.createTempFile(folder, "command", ".log");
            var builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile());
            builder.environment().putAll(environment);
            var process = builder.start();
            try {
                Wait.until(command[0] + " ends", Duration.ofMinutes(3), () -> !process.isAlive());
            } finally {
                process.destroyForcibly();
            }
            return new Result(process.exitValue(), Files.readString(output));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
