package dev.foyer.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Programs that some tests need and that Maven cannot fetch. */
public final class Tools {
    private Tools() {}

    public static Optional<Path> find(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Skips the test and says how to get what it lacks. In CI nothing may be skipped, so there it fails. */
    public static void require(boolean present, String howToGetIt) {
        if (!present) {
            assertThat(System.getenv("CI")).as(howToGetIt).isNullOrEmpty();
            System.err.println("SKIPPED: " + howToGetIt);
            Assumptions.abort(howToGetIt);
        }
    }
}
