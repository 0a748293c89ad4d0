package dev.foyer.cli;

import dev.foyer.testing.Foyer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A person's shell with a home of its own, where the packaged command is linked into a folder. */
final class Terminal {
    final Map<String, String> environment = new HashMap<>();
    private final Path link;

    Terminal(Path home) throws IOException {
        var installed = Files.createDirectories(home.resolve("my programs"));
        for (var name : List.of("foyer", "foyer-cli.jar")) {
            Files.copy(Path.of("target", name), installed.resolve(name));
        }
        link = Files.createSymbolicLink(
                Files.createDirectories(home.resolve("my bin")).resolve("foyer"), Path.of("../my programs/foyer"));
        environment.putAll(Map.of(
                "HOME", home.toString(),
                "PATH", System.getenv("PATH"),
                "JAVA_HOME", System.getProperty("java.home"),
                "FOYER_CLI_JAVA_OPTS", String.join(" ", Foyer.jvmOptions())));
    }

    Run foyer(String... args) {
        return Run.launched(link, environment, args);
    }

    String token(String... options) {
        return foyer(Stream.concat(Stream.of("token"), Arrays.stream(options)).toArray(String[]::new))
                .expect(0)
                .out()
                .strip();
    }
}
