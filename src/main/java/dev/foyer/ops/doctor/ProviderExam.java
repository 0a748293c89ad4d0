package dev.foyer.ops.doctor;

import dev.foyer.common.Failure;
import dev.foyer.common.Refusal;
import dev.foyer.config.Settings;
import dev.foyer.config.Site;
import dev.foyer.crypto.Secrets;
import dev.foyer.provider.Provider;
import dev.foyer.provider.apple.AppleClientSecret;
import dev.foyer.provider.apple.AppleDialect;
import dev.foyer.provider.setup.ProviderSetup;
import java.time.Clock;
import java.util.Map;

/** Each provider's discovery, keys, credentials and clock, and the URIs to register with it. */
record ProviderExam(Settings settings, Clock clock, Report report) {
    void run() {
        var appleSecret = new AppleClientSecret(settings, clock);
        try (var http = ProviderSetup.httpClient(settings)) {
            var providers = new ProviderSetup(settings, ProviderSetup.withoutContainer(appleSecret), http, clock)
                    .build(appleSecret);
            providers.leftOff().forEach((name, problem) -> report.fail(name, "left off: " + problem));
            providers.all().forEach(provider -> report.check(provider.name(), () -> examine(provider)));
            if (providers.all().isEmpty()) {
                report.note("providers", "none is on");
            }
        }
    }

    private void examine(Provider provider) {
        var name = provider.name();
        report.note(name, "register the redirect URI " + provider.redirectUri());
        if (name.equals(AppleDialect.NAME)) {
            report.note(
                    name,
                    "register the notification endpoint " + new Site(settings).url("/auth/oauth/apple/notifications"));
            report.ok(name, "the .p8 key signs a client secret");
            if (!provider.redirectUri().startsWith("https://")) {
                report.note(name, "Apple itself takes only an https redirect URI on a domain");
            }
        }
        report.ok(name, "its endpoints are known, and it publishes " + provider.probe() + " signing key(s)");
        provider.remoteTime().ifPresent(time -> report.drift(name, time, clock));
        tryCredentials(provider);
    }

    /** A provider refuses a made-up code as a bad grant, but wrong credentials as a bad client. */
    private void tryCredentials(Provider provider) {
        try {
            provider.finish(
                    new Provider.Secrecy(Secrets.token(), Secrets.token(), Secrets.token()),
                    Map.of("code", Secrets.token()));
        } catch (Refusal refusal) {
            if (refusal.failure() != Failure.EXPIRED_LINK) {
                throw refusal;
            }
        }
        report.ok(provider.name(), "it does not refuse the client's credentials");
    }
}
