package dev.foyer.cli;

import dev.foyer.client.FoyerClient;
import dev.foyer.client.Logout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code foyer logout}. */
@Command(name = "logout", description = "End the session at the server, and delete its tokens here.")
final class LogoutCommand implements Runnable {
    private final Context context;

    @Mixin
    TargetOptions options = new TargetOptions();

    LogoutCommand(Context context) {
        this.context = context;
    }

    static Logout signOut(Target target) {
        try {
            return target.connected(FoyerClient::logout);
        } finally {
            if (target.profile().hasSecret()) {
                target.store().delete(target.secretKey());
            }
        }
    }

    @Override
    public void run() {
        var target = options.choose(context);
        var server = target.profile().server();
        context.err()
                .println(
                        switch (signOut(target)) {
                            case REVOKED -> "Signed out of " + server + ".";
                            case FORGOTTEN ->
                                "Deleted the tokens for " + server + ". That issuer offers no way to revoke them.";
                            case NOT_SIGNED_IN -> "You were not signed in to " + server + ".";
                        });
    }
}
