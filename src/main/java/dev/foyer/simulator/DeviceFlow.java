package dev.foyer.simulator;

import dev.foyer.simulator.http.Html;
import dev.foyer.simulator.http.Parameters;
import dev.foyer.simulator.http.Refusal;
import dev.foyer.simulator.http.Request;
import dev.foyer.simulator.http.Response;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The device authorization grant of RFC 8628, in a provider's dialect. */
final class DeviceFlow {
    static final String GRANT_TYPE = "urn:ietf:params:oauth:grant-type:device_code";
    static final String PAGE = "/device";

    private static final Duration LIFETIME = Duration.ofMinutes(15);
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    /** What a provider calls the page's address, and how it answers each poll that gets no tokens. */
    record Dialect(String pageMember, Refusal pending, Refusal tooFast, Refusal denied, Refusal unknown) {}

    private static final class Device {
        final Request request;
        final String clientId;
        final Set<String> scopes;
        final Instant expires;
        Instant nextPoll = Instant.MIN;
        boolean denied;

        @Nullable
        Grant grant;

        Device(Request request, String clientId, Set<String> scopes, Instant expires) {
            this.request = request;
            this.clientId = clientId;
            this.scopes = scopes;
            this.expires = expires;
        }
    }

    private final Provider provider;
    private final Dialect dialect;
    private final Clock clock;
    private final Expiring<Device> byDeviceCode;
    private final Expiring<Device> byUserCode;

    DeviceFlow(Provider provider, Dialect dialect) {
        this.provider = provider;
        this.dialect = dialect;
        this.clock = provider.stage.clock();
        // Kept past their end, so that a late poll is told "expired" rather than "unknown".
        this.byDeviceCode = new Expiring<>(clock, Duration.ofDays(1));
        this.byUserCode = new Expiring<>(clock, LIFETIME);
    }

    Response start(Request request) {
        Client client = provider.client(Credentials.of(request).clientId());
        Device device = new Device(
                request,
                client.id(),
                provider.scopes(request.form()),
                clock.instant().plus(LIFETIME));
        String deviceCode = Ids.random();
        String userCode = Ids.userCode();
        byDeviceCode.put(deviceCode, device);
        byUserCode.put(userCode, device);
        return Response.json(
                200,
                new Members()
                        .put("device_code", deviceCode)
                        .put("user_code", userCode)
                        .put(dialect.pageMember(), provider.base() + PAGE)
                        .put("expires_in", LIFETIME.toSeconds())
                        .put("interval", INTERVAL.toSeconds())
                        .toMap());
    }

    Response page(Request request) {
        request.requireSameOrigin();
        String userCode = request.form().get("user_code");
        if (userCode == null) {
            return Response.page(200, "Connect a device to " + provider.label, Html.of("""
                    <form method="post">
                    <label>The code on your device <input name="user_code" autocomplete="off" required></label>
                    <button class="primary">Next</button>
                    </form>
                    """));
        }
        Device device = take(userCode);
        return provider.stage
                .consent()
                .ask(provider, device.clientId, request.form().get("login_hint"), person -> {
                    decide(device, person);
                    return Response.page(
                            200,
                            person.isPresent() ? "Device connected" : "Cancelled",
                            Html.of("<p>Return to your device.</p>"));
                });
    }

    void decide(String userCode, Optional<Person> person) {
        decide(take(userCode), person);
    }

    synchronized Grant poll(Parameters form, Client client) {
        String deviceCode = form.require("device_code");
        Device device = byDeviceCode
                .find(deviceCode)
                .filter(found -> found.clientId.equals(client.id()))
                .orElseThrow(dialect::unknown);
        Instant now = clock.instant();
        if (!now.isBefore(device.expires)) {
            throw new Refusal("expired_token", "The device code has expired");
        }
        if (device.denied) {
            throw dialect.denied();
        }
        Grant grant = device.grant;
        if (grant == null) {
            boolean early = now.isBefore(device.nextPoll);
            device.nextPoll = now.plus(INTERVAL);
            throw early ? dialect.tooFast() : dialect.pending();
        }
        byDeviceCode.take(deviceCode);
        return grant;
    }

    private Device take(String userCode) {
        return byUserCode
                .take(userCode.strip().toUpperCase(Locale.ROOT))
                .orElseThrow(() -> new Refusal("invalid_request", "That code is unknown, used or expired"));
    }

    private synchronized void decide(Device device, Optional<Person> person) {
        // Stays denied if the person is not admitted.
        device.denied = true;
        if (person.isPresent()) {
            device.grant =
                    provider.grant(device.clientId, provider.admit(person.get(), device.request), device.scopes, null);
            device.denied = false;
        }
    }
}
