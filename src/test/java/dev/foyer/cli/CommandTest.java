package dev.foyer.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.simulator.Fault;
import dev.foyer.simulator.Person;
import dev.foyer.simulator.Simulator;
import dev.foyer.testing.Agent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
    private static Simulator simulator;

    private final Map<String, String> environment = new HashMap<>();
    private final String plain = simulator.url() + "/oidc";
    private final String google = simulator.url() + "/google";
    private Path home;

    @BeforeAll
    static void start() {
        simulator = Simulator.start(0, Clock.systemUTC());
    }

    @AfterAll
    static void stop() {
        simulator.close();
    }

    @BeforeEach
    void newHome(@TempDir Path folder) {
        home = folder;
        environment.put("FOYER_HOME", folder.toString());
        simulator.clearFaults();
    }

    @Test
    void aLoginIsRememberedWithItsServerClientAndStore() {
        simulator.add(Person.of("zoe").withName("Zoë", "Sample"));
        assertThat(login(plain, Simulator.PLAIN_PUBLIC_CLIENT_ID, "zoe")
                        .expect(0)
                        .out())
                .isEmpty();

        var token = foyer("token").expect(0);
        assertThat(token.out()).matches("\\S+\n");
        assertThat(token.err()).isEmpty();
        assertThat(foyer("token", "--store=FILE", "--server", plain.replace("http", "ws") + "/")
                        .expect(0)
                        .out())
                .isEqualTo(token.out());
        assertThat(foyer("token", "--refresh").expect(0).out()).isNotEqualTo(token.out());
        assertThat(foyer("status").expect(0).out()).contains("as Zoë Sample <zoe@example.com>", "then renewed");
        assertThat(foyer("status", "--json").expect(0).out())
                .contains("\"user_id\":\"zoe\"", "Zo\\u00EB")
                .doesNotContain(token.out().strip());

        assertThat(foyer("logout").expect(0).err()).contains("Signed out");
        assertThat(foyer("logout").expect(0).err()).contains("not signed in");
        assertThat(foyer("token").expect(3).err()).contains("foyer login");
        assertThat(foyer("status", "--json").expect(3).out()).contains("\"signed_in\":false");
    }

    @Test
    void severalServersAreSignedInAtOnceAndTheFirstStaysTheDefault() {
        assertThat(foyer("status", "--all").expect(3).out()).contains("any server");
        login(plain, Simulator.PLAIN_PUBLIC_CLIENT_ID, "ada").expect(0);
        environment.put("FOYER_CLIENT_SECRET", Simulator.GOOGLE_CLIENT_SECRET);
        assertThat(login(google, Simulator.GOOGLE_CLIENT_ID, "sam").expect(0).err())
                .contains("foyer token --server " + google);
        environment.remove("FOYER_CLIENT_SECRET");

        assertThat(foyer("status").expect(0).out()).contains("ada@");
        assertThat(foyer("status", "--all").expect(0).out()).contains("ada@", "sam@");
        environment.put("FOYER_SERVER", google);
        foyer("token", "--refresh").expect(0);
        assertThat(foyer("logout").expect(0).err()).contains("no way to revoke");
        assertThat(home.resolve("tokens")).isDirectoryNotContaining("glob:**/client-*");
        assertThat(foyer("status", "--all").expect(0).out()).contains("ada@", "Not signed in to " + google);
    }

    @Test
    void anotherClientAtTheSameServerEndsTheEarlierSession() {
        login(plain, Simulator.PLAIN_PUBLIC_CLIENT_ID, "ada").expect(0);
        int revoked = simulator.requests("plain", "revoke");
        environment.put("FOYER_CLIENT_SECRET", Simulator.PLAIN_CLIENT_SECRET);
        login(plain, Simulator.PLAIN_CLIENT_ID, "sam").expect(0);
        assertThat(simulator.requests("plain", "revoke")).isEqualTo(revoked + 1);
    }

    @Test
    void withoutAKeychainNothingIsWrittenAndTheWayOutIsNamed() {
        assertThat(foyer("login", "--server", plain).expect(7).err())
                .contains("--store file", "FOYER_STORE=file")
                .doesNotContain("To sign in");
        assertThat(home.resolve("tokens")).isEmptyDirectory();
    }

    @Test
    void eachFailureHasItsExitCode() {
        environment.put("FOYER_STORE", "file");
        login(plain, Simulator.PLAIN_PUBLIC_CLIENT_ID, "cancel").expect(4);
        login(plain, Simulator.PLAIN_CLIENT_ID, "ada").expect(1);
        foyer("login", "--issuer", plain, "--loopback", "--timeout", "1").expect(5);
        assertThat(foyer("login", "--issuer", simulator.url() + "/apple", "--device-code")
                        .expect(2)
                        .err())
                .contains("--provider apple");
        simulator.fail("plain", Fault.BAD_SIGNATURE);
        login(plain, Simulator.PLAIN_PUBLIC_CLIENT_ID, "ada").expect(8);
        simulator.fail("plain", Fault.OUTAGE);
        foyer("login", "--server", plain, "--relay").expect(6);
        assertThat(home.resolve("config.properties")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "token,Name a server",
        "token --server,Missing required parameter",
        "token --odd,Unknown option",
        "token --store=a --store=b,only once",
        "token --server=localhost --store=vault,keychain",
        "logn,login",
        "login --relay --loopback,mutually exclusive",
        "login --port=70000,65535",
        "login --server=localhost --timeout=0,above zero"
    })
    void wrongArgumentsAreExplained(String arguments, String words) {
        var run = foyer(arguments.split(" ")).expect(2);
        assertThat(run.err()).contains(words);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void theConfigFileNamesTheServerAndIsNamedWhenDamaged() throws IOException {
        var config = Files.writeString(home.resolve("config.properties"), "server = " + plain + "\nstore=file");
        assertThat(foyer("status").expect(3).out()).contains(plain);
        Files.writeString(config, "server=\\uZZ");
        assertThat(foyer("token").expect(2).err()).contains(config.toString());
    }

    @Test
    void helpAndCompletionKnowTheCommands() {
        assertThat(foyer().expect(2).err()).contains("login", "Exit codes");
        assertThat(foyer("token", "--help").expect(0).out()).contains("--refresh");
        assertThat(foyer("help", "login").expect(0).out()).contains("--device-code");
        assertThat(foyer("completion").expect(0).out()).contains("--provider", "keychain", "complete -F");
    }

    @Test
    void progressMovesOnATerminalAndLeavesNothingBehind() {
        var screen = new ByteArrayOutputStream();
        try (var progress = new Progress(new PrintStream(screen), true)) {
            progress.start();
        }
        assertThat(screen.toString(UTF_8)).matches("(\r. Waiting[^\r]*)+\r +\r");
    }

    private Run login(String issuer, String client, String hint) {
        var run = foyer(
                "login", "--issuer", issuer, "--client-id", client, "--loopback", "--no-browser", "--store", "file");
        var browser = new Agent(issuer);
        browser.get(browser.get(run.url() + "&login_hint=" + hint).location()).expect(200);
        return run;
    }

    private Run foyer(String... args) {
        return Run.inProcess(Map.copyOf(environment), args);
    }
}
