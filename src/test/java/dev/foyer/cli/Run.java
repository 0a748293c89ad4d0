package dev.foyer.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.client.Platform;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One run of the command, in this JVM or through the launcher. */
final class Run {
    private final Transcript out = new Transcript();
    private final Transcript err = new Transcript();
    private final CompletableFuture<Integer> exit = new CompletableFuture<>();

    private static final class Transcript extends ByteArrayOutputStream {
        final CompletableFuture<String> untilWaiting = new CompletableFuture<>();

        @Override
        public synchronized void write(byte[] bytes, int from, int length) {
            super.write(bytes, from, length);
            if (toString(UTF_8).contains("Waiting for you")) {
                untilWaiting.complete(toString(UTF_8));
            }
        }
    }

    private Run() {}

    static Run inProcess(Map<String, String> environment, String... args) {
        var run = new Run();
        var context = new Context(
                new Platform("Linux", environment),
                new PrintStream(run.out, true, UTF_8),
                new PrintStream(run.err, true, UTF_8));
        new Thread(() -> run.exit.complete(Main.run(context, args))).start();
        return run;
    }

    static Run launched(Path launcher, Map<String, String> environment, String... args) {
        var run = new Run();
        var builder = new Platform("Linux", environment)
                .process(Stream.concat(Stream.of(launcher.toString()), Arrays.stream(args))
                        .toList())
                .directory(new File(environment.get("HOME")));
        new Thread(() -> {
                    try {
                        var process = builder.start();
                        process.getErrorStream().transferTo(run.err);
                        process.getInputStream().transferTo(run.out);
                        run.exit.complete(process.waitFor());
                    } catch (IOException | InterruptedException e) {
                        run.exit.completeExceptionally(e);
                    }
                })
                .start();
        return run;
    }

    /** The address that the person is told to open. */
    String url() {
        return shown("http\\S+");
    }

    String userCode() {
        return shown("[A-Z0-9-]{8,}");
    }

    Run expect(int code) {
        assertThat(exit.orTimeout(180, TimeUnit.SECONDS).join()).as(err()).isEqualTo(code);
        assertThat(err()).doesNotContain("\tat ", "Exception");
        return this;
    }

    String out() {
        return out.toString(UTF_8);
    }

    String err() {
        return err.toString(UTF_8);
    }

    private String shown(String pattern) {
        CompletableFuture.anyOf(err.untilWaiting, exit)
                .orTimeout(180, TimeUnit.SECONDS)
                .join();
        return err().lines()
                .map(String::strip)
                .filter(line -> line.matches(pattern))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + pattern + " in: " + err()));
    }
}
