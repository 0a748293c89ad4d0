package dev.foyer.cli;

import dev.foyer.client.Platform;
import java.io.PrintStream;
import java.nio.file.Path;

/** What a command runs in. */
record Context(Platform platform, PrintStream out, PrintStream err) {
    Home home() {
        return new Home(platform.variable("FOYER_HOME").map(Path::of).orElseGet(() -> platform.configFolder("foyer")));
    }

    /** Prints a command's result, and returns the exit code. */
    int print(String result) {
        out.println(result);
        if (out.checkError()) {
            err.println("foyer: Cannot write to standard output.");
            return Exit.FAILED.code;
        }
        return Exit.OK.code;
    }
}
