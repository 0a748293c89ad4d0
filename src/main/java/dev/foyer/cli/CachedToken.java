package dev.foyer.cli;

import java.util.HashMap;
import java.util.Optional;

/** Answers a plain {@code foyer token} without the argument parser, whose start would take most of the time. */
final class CachedToken {
    private CachedToken() {}

    /** Empty when the arguments ask for more, or the token is due for renewal. */
    static Optional<String> find(Context context, String... args) {
        if (args.length == 0 || !args[0].equals("token")) {
            return Optional.empty();
        }
        var options = new HashMap<String, String>();
        for (int i = 1; i < args.length; i++) {
            var parts = args[i].split("=", 2);
            boolean known = parts[0].equals("--server") || parts[0].equals("--store");
            if (!known || (parts.length == 1 && i + 1 == args.length)) {
                return Optional.empty();
            }
            var value = parts.length == 2 ? parts[1] : args[++i];
            if (value.startsWith("-") || options.put(parts[0], value) != null) {
                return Optional.empty();
            }
        }
        try (var client = Target.choose(context, options.get("--server"), options.get("--store"))
                .builder()
                .build()) {
            return client.cachedAccessToken();
        }
    }
}
