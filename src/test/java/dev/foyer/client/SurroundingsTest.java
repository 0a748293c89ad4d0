package dev.foyer.client;

import static dev.foyer.client.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.client.AuthException.Kind;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Addresses, folders and browsers. Nothing here uses the network. */
class SurroundingsTest {
    private static final URI PAGE = URI.create("http://127.0.0.1/a?b=$(c)&d=';e");

    @TempDir
    Path bin;

    @ParameterizedTest
    @CsvSource({
        "wss://ID.example.com/,https://id.example.com",
        "ws://localhost:8080,http://localhost:8080",
        "id.example.com/Foyer/,https://id.example.com/Foyer",
        "HTTPS://id.example.com:443,https://id.example.com",
        "http://[::1]:80,http://[::1]"
    })
    void aServerHasOneSpelling(String typed, String normal) {
        assertThat(Issuers.normalize(typed)).isEqualTo(normal);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "a b",
                "http://id.example.com",
                "ws://127.0.0.1.example.com",
                "ftp://localhost",
                "https://me@example.com",
                "https://example.com?x",
                "https://example.com:99999",
                "/a://b"
            })
    void aBadAddressIsRefused(String typed) {
        assertFails(Kind.MISCONFIGURED, " ", () -> Issuers.normalize(typed));
    }

    @Test
    void badSettingsAreRefused() {
        var builder = FoyerClient.builder("http://127.0.0.1");
        assertFails(Kind.MISCONFIGURED, "empty", () -> builder.clientId(" "));
        assertFails(Kind.MISCONFIGURED, "above zero", () -> builder.timeout(Duration.ZERO));
        assertFails(
                Kind.MISCONFIGURED,
                "pinned key",
                builder.endpoints(new Endpoints(PAGE, PAGE, null, null, null, null))::build);
    }

    @ParameterizedTest
    @CsvSource({
        "Linux,HOME,/h/.config/x",
        "Linux,XDG_CONFIG_HOME,/h/x",
        "Mac OS X,HOME,/h/Library/Application Support/x",
        "Windows 11,APPDATA,/h/x",
        "Windows 11,USERPROFILE,/h/AppData/Roaming/x"
    })
    void eachSystemHasItsConfigFolder(String os, String variable, Path folder) {
        assertThat(new Platform(os, Map.of(variable, "/h")).configFolder("x")).isEqualTo(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "Linux,DISPLAY,xdg-open,LOOPBACK",
        "Linux,WSL_DISTRO_NAME,wslview,LOOPBACK",
        "Linux,TERM,xdg-open,RELAY",
        "Linux,DISPLAY,other,RELAY",
        "Mac OS X,TERM,open,LOOPBACK",
        "Mac OS X,SSH_TTY,open,RELAY",
        "Windows 11,TERM,rundll32.exe,LOOPBACK"
    })
    void loopbackIsChosenWhereALocalBrowserOpens(String os, String variable, String program, Flow flow)
            throws IOException {
        Scripts.browser(bin, program);
        try (var client = FoyerClient.builder("http://127.0.0.1").build()) {
            assertThat(client.flowFor(Browser.of(new Platform(os, Map.of("PATH", bin.toString(), variable, "1")))))
                    .isEqualTo(flow);
        }
    }

    @ParameterizedTest
    @CsvSource({"mine,''", "missing:mine --at=%s,--at="})
    void theUrlReachesTheNamedBrowserAsOneArgument(String variable, String prefix) throws IOException {
        Scripts.browser(bin, "mine");
        var browser =
                Browser.of(new Platform("Linux", Map.of("PATH", bin.toString(), "BROWSER", variable, "SSH_TTY", "1")));

        assertThat(browser.isLocal()).isFalse();
        assertThat(browser.open(URI.create("file:///notes.txt"))).isFalse();
        assertThat(browser.open(PAGE)).isTrue();
        assertThat(Scripts.await(bin.resolve("opened"))).isEqualTo(prefix + PAGE + "\n");
    }
}
