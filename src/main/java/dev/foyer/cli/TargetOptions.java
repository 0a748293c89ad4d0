package dev.foyer.cli;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that is about a server. */
final class TargetOptions {
    @Option(
            names = {"--server", "--issuer"},
            paramLabel = "URL",
            description = "The Foyer server, or another OpenID issuer. Default: FOYER_SERVER, then the config file.")
    @Nullable
    String server;

    @Option(
            names = "--store",
            paramLabel = "STORE",
            completionCandidates = Stores.class,
            description =
                    "Where tokens are kept: keychain or file. Default: FOYER_STORE, then the last login's, then keychain.")
    @Nullable
    String store;

    Target choose(Context context) {
        return Target.choose(context, server, store);
    }

    static final class Stores implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of(Target.KEYCHAIN, Target.FILE).iterator();
        }
    }
}
