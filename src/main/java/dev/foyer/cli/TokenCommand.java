package dev.foyer.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code foyer token}. */
@Command(name = "token", description = "Print an access token, renewed first if it is about to run out.")
final class TokenCommand implements Callable<Integer> {
    private final Context context;

    @Mixin
    TargetOptions options = new TargetOptions();

    @Option(names = "--refresh", description = "Renew it even if it is still good.")
    boolean refresh;

    TokenCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        return context.print(options.choose(context)
                .connected(client -> refresh ? client.refresh().accessToken() : client.accessToken()));
    }
}
