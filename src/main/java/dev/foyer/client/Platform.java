package dev.foyer.client;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The system that the program runs on.
 *
 * @param osName as in the {@code os.name} property
 */
public record Platform(String osName, Map<String, String> environment) {
    public static Platform current() {
        return new Platform(System.getProperty("os.name"), System.getenv());
    }

    public boolean isMac() {
        return osName.startsWith("Mac");
    }

    public boolean isWindows() {
        return osName.startsWith("Windows");
    }

    /** A blank variable counts as not set. */
    public Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }

    /** The folder for an application's settings. */
    public Path configFolder(String application) {
        var home = variable(isWindows() ? "USERPROFILE" : "HOME").orElse(System.getProperty("user.home"));
        if (isMac()) {
            return Path.of(home, "Library", "Application Support", application);
        }
        return variable(isWindows() ? "APPDATA" : "XDG_CONFIG_HOME")
                .map(Path::of)
                .orElse(isWindows() ? Path.of(home, "AppData", "Roaming") : Path.of(home, ".config"))
                .resolve(application);
    }

    /** A program by its path, or by its name in an absolute folder of the PATH. */
    public Optional<Path> program(String name) {
        try {
            var folders = variable("PATH").or(() -> variable("Path")).orElse("").split(File.pathSeparator, -1);
            var places = Path.of(name).getParent() != null
                    ? Stream.of(Path.of(name))
                    : Arrays.stream(folders)
                            .map(folder -> Path.of(folder, name))
                            .filter(Path::isAbsolute);
            return places.flatMap(path -> isWindows() ? Stream.of(path, Path.of(path + ".exe")) : Stream.of(path))
                    .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** A process that gets this environment. No shell reads the command. */
    public ProcessBuilder process(List<String> command) {
        var builder = new ProcessBuilder(command);
        builder.environment().clear();
        builder.environment().putAll(environment);
        builder.environment().remove("FOYER_CLIENT_SECRET");
        return builder;
    }
}
