package dev.foyer.cli;

import java.io.Console;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Shows that the command is waiting: a moving line on a terminal, and one plain line elsewhere. */
final class Progress implements AutoCloseable {
    private static final String WAITING = "Waiting for you to finish in the browser";
    private static final String FRAMES = "|/-\\";
    private static final Duration FRAME = Duration.ofMillis(200);

    private final PrintStream err;
    private final boolean terminal;
    private final CountDownLatch done = new CountDownLatch(1);
    private int drawn;

    Progress(PrintStream err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** Java cannot ask about standard error alone, so the launcher tells. */
    @SuppressWarnings("SystemConsoleNull") // Null on Java 21 and 25; isTerminal covers the versions between.
    static boolean isOnTerminal() {
        var told = System.getProperty("foyer.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        var console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            // Java 21 lacks the method, and has a console on a terminal only.
            return true;
        }
    }

    void start() {
        if (!terminal) {
            err.println(WAITING + "...");
            return;
        }
        draw(0);
        Thread.startVirtualThread(() -> {
            try {
                for (int frame = 1; !done.await(FRAME.toMillis(), TimeUnit.MILLISECONDS); frame++) {
                    draw(frame);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    @Override
    public synchronized void close() {
        done.countDown();
        if (drawn > 0) {
            // Two more, for the ^C that a terminal echoes.
            err.print("\r" + " ".repeat(drawn + 2) + "\r");
            err.flush();
        }
    }

    private synchronized void draw(int frame) {
        if (done.getCount() > 0) {
            var line = FRAMES.charAt(frame % FRAMES.length()) + " " + WAITING + " ("
                    + FRAME.multipliedBy(frame).toSeconds() + " s; Ctrl-C cancels)";
            drawn = line.length();
            err.print("\r" + line);
            err.flush();
        }
    }
}
