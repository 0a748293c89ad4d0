package dev.foyer.drill;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The examples of the operations page, so that the drill runs what an operator reads. */
final class Manual {
    private static final Path PAGE = Path.of("docs", "operations.md");

    private Manual() {}

    /** The fenced block that has this name after its language. */
    static String block(String name) throws IOException {
        var block = Pattern.compile("(?s)```\\w+ " + name + "\n(.*?)```").matcher(Files.readString(PAGE));
        assertThat(block.find()).as("a block named %s in %s", name, PAGE).isTrue();
        return block.group(1);
    }
}
