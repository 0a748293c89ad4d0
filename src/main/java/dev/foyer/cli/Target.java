package dev.foyer.cli;

import dev.foyer.client.AuthException.Kind;
import dev.foyer.client.ClientBuilder;
import dev.foyer.client.FoyerClient;
import dev.foyer.client.Issuers;
import dev.foyer.client.Text;
import dev.foyer.client.TokenStore;
import dev.foyer.client.store.FileStore;
import dev.foyer.client.store.KeychainStore;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The server that a command is about, and where its tokens are. */
record Target(Context context, Profile profile) {
    static final String KEYCHAIN = "keychain";
    static final String FILE = "file";

    /** An option comes before the environment, and that before the files. */
    static Target choose(Context context, @Nullable String serverOption, @Nullable String storeOption) {
        var home = context.home();
        var server = Optional.ofNullable(serverOption)
                .or(() -> context.platform().variable("FOYER_SERVER"))
                .or(() -> home.setting("server"))
                .map(Issuers::normalize)
                .orElseThrow(() -> Kind.MISCONFIGURED.because(
                        "Name a server: run 'foyer login --server URL', set FOYER_SERVER, or put server=URL in "
                                + home.configFile() + "."));
        var saved = home.profile(server);
        var store = Optional.ofNullable(storeOption)
                .or(() -> context.platform().variable("FOYER_STORE"))
                .or(() -> saved.map(Profile::store))
                .or(() -> home.setting("store"))
                .orElse(KEYCHAIN)
                .toLowerCase(Locale.ROOT);
        if (!store.equals(KEYCHAIN) && !store.equals(FILE)) {
            throw Kind.MISCONFIGURED.because("The store is 'keychain' or 'file', not '" + Text.printable(store) + "'.");
        }
        var known = saved.orElseGet(() -> Profile.of(new Properties()));
        return new Target(context, new Profile(server, store, known.clientId(), known.audience(), known.hasSecret()));
    }

    TokenStore store() {
        var folder = context.home().tokens();
        return profile.store().equals(FILE)
                ? new FileStore(folder)
                : KeychainStore.of("foyer", folder, context.platform());
    }

    /** A client without its secret, which reading the store does not need. */
    ClientBuilder builder() {
        var builder = FoyerClient.builder(profile.server())
                .clientId(profile.clientId())
                .store(store());
        Optional.ofNullable(profile.audience()).ifPresent(builder::audience);
        return builder;
    }

    /** Works with a client that can talk to the server. */
    <T> T connected(Function<FoyerClient, T> work) {
        var builder = builder();
        secret().ifPresent(builder::clientSecret);
        return using(builder, work);
    }

    /** Closes the client on Ctrl-C too, which lets a renewal that is under way store its tokens. */
    static <T> T using(ClientBuilder builder, Function<FoyerClient, T> work) {
        try (var client = builder.build()) {
            Runtime.getRuntime().addShutdownHook(new Thread(client::close));
            return work.apply(client);
        }
    }

    /** The secret in the environment goes only to a client that was signed in with one. */
    Optional<String> secret() {
        return profile.hasSecret()
                ? store().read(secretKey()).or(() -> context.platform().variable("FOYER_CLIENT_SECRET"))
                : Optional.empty();
    }

    String secretKey() {
        return "client-" + Text.fingerprint(profile.server() + " " + profile.clientId());
    }
}
