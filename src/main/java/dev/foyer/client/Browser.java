package dev.foyer.client;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Opens web pages, with the program that {@code BROWSER} names or else the system's own. */
public final class Browser {
    private final Platform platform;
    private final List<String> command;

    private Browser(Platform platform, List<String> command) {
        this.platform = platform;
        this.command = command;
    }

    public static Browser of(Platform platform) {
        var choices = platform.variable("BROWSER")
                .map(list -> List.of(list.split(platform.isWindows() ? ";" : ":")))
                .orElseGet(() -> systemOpeners(platform));
        return new Browser(
                platform,
                choices.stream()
                        .flatMap(choice -> resolve(platform, choice.strip()).stream())
                        .findFirst()
                        .orElse(List.of()));
    }

    /** A browser that opens nothing. */
    public static Browser none() {
        return new Browser(Platform.current(), List.of());
    }

    /** Whether there is a browser, and it can reach this machine's 127.0.0.1. */
    public boolean isLocal() {
        return !command.isEmpty() && !isOverSsh(platform);
    }

    /** Whether a browser was started. Only http and https are ever opened. */
    public boolean open(URI url) {
        if (command.isEmpty() || !String.valueOf(url.getScheme()).matches("https?")) {
            return false;
        }
        var words = new ArrayList<>(command);
        if (words.stream().noneMatch(word -> word.contains("%s"))) {
            words.add("%s");
        }
        words.replaceAll(word -> word.replace("%s", url.toASCIIString()));
        try {
            platform.process(words)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .getOutputStream()
                    .close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static List<String> systemOpeners(Platform platform) {
        if (isOverSsh(platform)) {
            return List.of();
        }
        if (platform.isMac()) {
            return List.of("open");
        }
        if (platform.isWindows()) {
            return List.of("rundll32 url.dll,FileProtocolHandler");
        }
        if (isAnySet(platform, "WSL_DISTRO_NAME")) {
            return List.of("wslview");
        }
        return isAnySet(platform, "DISPLAY", "WAYLAND_DISPLAY") ? List.of("xdg-open") : List.of();
    }

    /** A choice is a program's path, which may hold spaces, or a program and its arguments. */
    private static Optional<List<String>> resolve(Platform platform, String choice) {
        var words = platform.program(choice).isPresent() ? List.of(choice) : List.of(choice.split("\\s+"));
        return platform.program(words.getFirst())
                // Windows would hand a batch file, and the URL with it, to its shell.
                .filter(program -> !program.toString().matches("(?i).*\\.(bat|cmd)"))
                .map(program -> Stream.concat(
                                Stream.of(program.toString()), words.stream().skip(1))
                        .toList());
    }

    private static boolean isOverSsh(Platform platform) {
        return isAnySet(platform, "SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY");
    }

    private static boolean isAnySet(Platform platform, String... names) {
        return Arrays.stream(names).anyMatch(name -> platform.variable(name).isPresent());
    }
}
