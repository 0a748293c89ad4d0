package dev.foyer.client.store;

import static dev.foyer.client.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.client.AuthException.Kind;
import dev.foyer.client.Platform;
import dev.foyer.client.Scripts;
import dev.foyer.client.TokenStore;
import dev.foyer.testing.Race;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The file store, and the keychain store over stand-ins for the systems that the tests do not run on. */
class StoresTest {
    private static final String LONG = "Zoë's \"value\"\n".repeat(1000);
    private static final String SECURITY = """
            cd "${0%/*}" && echo "$@" >>arguments
            if [ "$1" = -i ]; then read -r line; [ ${#line} -lt 4096 ] || exit 1; set -- $line; fi
            case $1 in
              add-generic-password) echo "$8" >"entry-$6" ;;
              find-generic-password) cat "entry-$5" || exit 44 ;;
              delete-generic-password) rm "entry-$5" || exit 44 ;;
            esac""";

    @TempDir
    Path folder;

    private final StandInAdvapi windows = new StandInAdvapi();

    @ParameterizedTest
    @ValueSource(strings = {"file", "mac", "windows"})
    void aValueOfAnySizeIsKeptReplacedAndDeleted(String system) throws IOException {
        var store = store(system);
        store.check();
        for (var value : List.of(LONG, "", LONG + LONG)) {
            store.write("key", value);
            assertThat(store.read("key")).contains(value);
        }
        store.delete("key");
        store.delete("key");

        assertThat(store.read("key")).isEmpty();
        assertThat(windows.entries).isEmpty();
        assertThat(folder).isDirectoryNotContaining("glob:**/{entry-*,*.secret,.draft*}");
        assertFails(Kind.MISCONFIGURED, "letters", () -> store.read("../key"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "windows"})
    void threadsTakeTurns(String system) throws IOException {
        var store = store(system);
        Race.run(
                10,
                runner -> store.locked("key", () -> {
                    store.write("key", store.read("key").orElse("") + "x");
                    return runner;
                }));
        assertThat(store.read("key")).contains("x".repeat(10));
    }

    @Test
    void filesAreOwnerOnlyEvenWhereAnOpenOneStood() throws IOException {
        var store = new FileStore(folder.resolve("new"));
        var file = folder.resolve("new/key.secret");
        store.write("key", "one");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
        store.write("key", "two");

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file.getParent())))
                .isEqualTo("rwx------");
        assertFails(Kind.STORE_FAILED, file.toString(), new FileStore(file)::check);
    }

    @Test
    void aWriteThatFailsHalfWayLeavesTheOldValue() throws IOException {
        var store = store("windows");
        store.write("key", LONG);
        windows.writesLeft = 2;
        assertFails(Kind.KEYCHAIN_UNAVAILABLE, "error 8", () -> store.write("key", LONG + "more"));
        assertThat(store.read("key")).contains(LONG);

        windows.entries.keySet().removeIf(name -> name.endsWith(".1"));
        assertThat(store.read("key")).isEmpty();
    }

    @Test
    void twoFoldersNeverShareAnEntry() throws IOException {
        store("windows").write("key", "one");
        assertThat(new KeychainStore(new WindowsVault(windows, "foyer"), folder.resolve("other")).read("key"))
                .isEmpty();
    }

    @Test
    void noSecretIsOnACommandLine() throws IOException {
        store("mac").write("key", "secret");
        assertThat(folder.resolve("arguments")).content().contains("-i").doesNotContain("secret", "c2VjcmV0");
    }

    @ParameterizedTest
    @CsvSource({
        "Mac OS X,security,echo not allowed >&2; exit 36,not allowed",
        "Mac OS X,security,cat >/dev/null; exit 44,did not keep",
        "Linux,secret-tool,echo secret-tool: no bus >&2; exit 1,no bus",
        "Linux,secret-tool,exit 9,status 9",
        "Linux,other,true,not installed",
        "Windows 11,other,true,Advapi32"
    })
    void aKeychainThatFailsSaysWhy(String os, String program, String body, String words) throws IOException {
        Scripts.write(folder, program, body);
        assertFails(
                Kind.KEYCHAIN_UNAVAILABLE,
                words,
                () -> KeychainStore.of("foyer", folder, platform(os)).check());
    }

    @Test
    void aKeychainThatHangsIsGivenUp() throws IOException {
        Scripts.write(folder, "secret-tool", "exec sleep 600");
        var vault = new SecretServiceVault(new Tool(platform("Linux"), "secret-tool", Duration.ofMillis(100)), "foyer");
        assertFails(Kind.KEYCHAIN_UNAVAILABLE, "may be locked", new KeychainStore(vault, folder)::check);
    }

    private TokenStore store(String system) throws IOException {
        Scripts.write(folder, "security", SECURITY);
        return switch (system) {
            case "file" -> new FileStore(folder);
            case "mac" -> KeychainStore.of("foyer", folder, platform("Mac OS X"));
            default -> new KeychainStore(new WindowsVault(windows, "foyer"), folder);
        };
    }

    private Platform platform(String os) {
        return new Platform(os, Map.of("PATH", folder.toString()));
    }
}
