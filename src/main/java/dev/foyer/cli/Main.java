package dev.foyer.cli;

import dev.foyer.client.Platform;

/** The entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(new Context(Platform.current(), System.out, System.err), args));
    }

    /** Returns the exit code. No failure leaves as a stack trace. */
    static int run(Context context, String... args) {
        try {
            var cached = CachedToken.find(context, args);
            if (cached.isPresent()) {
                return context.print(cached.get());
            }
            return FoyerCommand.execute(context, args);
        } catch (RuntimeException | LinkageError e) {
            return Exit.report(e, context.err());
        }
    }
}
