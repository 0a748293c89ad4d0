package dev.foyer.cli;

import static dev.foyer.client.Failures.assertFails;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.client.AuthException.Kind;
import dev.foyer.client.Platform;
import dev.foyer.client.store.KeychainStore;
import dev.foyer.simulator.Person;
import dev.foyer.simulator.Simulator;
import dev.foyer.testing.Tools;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command with a real gnome-keyring, on a session bus and in a home of the test's own. */
class KeyringIT {
    private static final String SESSION = """
            printf password | gnome-keyring-daemon --foreground --unlock --components=secrets >/dev/null &
            until dbus-send --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.NameHasOwner \
                string:org.freedesktop.secrets | grep -q true; do kill -0 $! || exit; done
            echo "$DBUS_SESSION_BUS_ADDRESS"
            read -r _
            dbus-send --print-reply --dest=org.freedesktop.secrets /org/freedesktop/secrets \
                org.freedesktop.Secret.Service.Lock array:objpath:/org/freedesktop/secrets/collection/login >/dev/null
            echo locked
            read -r _
            kill $!
            """;

    private Process bus;
    private BufferedReader fromBus;
    private Terminal terminal;
    private Path home;

    @BeforeEach
    void startKeyring(@TempDir Path folder) throws IOException {
        Tools.require(
                Stream.of("dbus-run-session", "dbus-send", "gnome-keyring-daemon", "secret-tool")
                        .allMatch(name -> Tools.find(name).isPresent()),
                "Install dbus, gnome-keyring and libsecret-tools to test the Linux keychain.");
        home = folder;
        terminal = new Terminal(home);
        terminal.environment.put("XDG_RUNTIME_DIR", home.toString());
        bus = new Platform("Linux", terminal.environment)
                .process(List.of("dbus-run-session", "--", "sh", "-c", SESSION))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        fromBus = bus.inputReader();
        terminal.environment.put(
                "DBUS_SESSION_BUS_ADDRESS", requireNonNull(fromBus.readLine(), "the keyring did not start"));
    }

    @AfterEach
    void stopKeyring() throws IOException, InterruptedException {
        if (bus != null) {
            bus.getOutputStream().close();
            assertThat(bus.waitFor(60, TimeUnit.SECONDS)).isTrue();
        }
    }

    @Test
    void aLargeSessionLivesInTheKeyringAloneUntilLogout() throws IOException {
        try (var simulator = Simulator.start(0, Clock.systemUTC())) {
            simulator.add(Person.of("ada").withGroups(200));
            var login = terminal.foyer(
                    "login",
                    "--issuer",
                    simulator.url() + "/microsoft/common/v2.0",
                    "--client-id",
                    Simulator.MICROSOFT_PUBLIC_CLIENT_ID);
            simulator.approveDevice("microsoft", login.userCode(), "ada");
            login.expect(0);

            var token = terminal.token("--refresh");

            assertThat(terminal.token()).isEqualTo(token).hasSize(3000);
            assertThat(home.resolve(".config/foyer/tokens"))
                    .isDirectoryNotContaining(file -> file.toFile().length() > 0);
            assertThat(entries()).isGreaterThan(1);
            terminal.foyer("logout").expect(0);
            assertThat(entries()).isZero();
        }
    }

    @Test
    void aLockedKeyringIsNotTakenForAnEmptyOne() throws IOException {
        var store = KeychainStore.of("foyer", home, new Platform("Linux", terminal.environment));
        store.write("key", "value");
        bus.outputWriter().append('\n').flush();
        assertThat(fromBus.readLine()).isEqualTo("locked");

        assertFails(Kind.KEYCHAIN_UNAVAILABLE, "locked", () -> store.read("key"));
        assertFails(Kind.KEYCHAIN_UNAVAILABLE, "locked", store::check);
    }

    private long entries() throws IOException {
        var search = new Platform("Linux", terminal.environment)
                .process(List.of("secret-tool", "search", "--all", "service", "foyer"));
        try (var listing = search.redirectErrorStream(true).start().inputReader()) {
            return listing.lines().filter(line -> line.startsWith("label = ")).count();
        }
    }
}
