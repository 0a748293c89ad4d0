package dev.foyer.client;

import static dev.foyer.client.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.client.AuthException.Kind;
import dev.foyer.testing.Race;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RenewalTest {
    private final AtomicBoolean storeBroken = new AtomicBoolean();
    private final TokenStore store = new MemoryStore() {
        @Override
        public void write(String key, String value) {
            if (storeBroken.get()) {
                throw Kind.KEYCHAIN_UNAVAILABLE.because("locked");
            }
            super.write(key, value);
        }
    };
    private StandInIssuer issuer;
    private FoyerClient client;
    private Session first;

    @BeforeEach
    void signIn() throws IOException {
        issuer = new StandInIssuer();
        client = issuer.client().store(store).build();
        first = issuer.signIn(client);
    }

    @AfterEach
    void stop() {
        client.close();
        issuer.close();
    }

    @Test
    void aTokenIsRenewedOnlyInItsLastMinuteAndOnceForAllThreads() {
        issuer.clock.advance(
                Duration.between(issuer.clock.instant(), first.identity().expiresAt())
                        .minusSeconds(61));
        assertThat(client.accessToken()).isEqualTo(first.accessToken());
        issuer.clock.advance(Duration.ofSeconds(1));
        assertThat(client.cachedAccessToken()).isEmpty();
        issuer.then("/token", 200, issuer.tokens("second"));

        var tokens = Race.run(10, runner -> client.accessToken());

        assertThat(Set.copyOf(tokens)).hasSize(1).doesNotContain(first.accessToken());
        assertThat(issuer.refreshTokensSent()).containsExactly("first");
    }

    @Test
    void aStoreThatCannotBeWrittenKeepsTheTokenFromBeingSent() {
        storeBroken.set(true);
        assertFails(Kind.KEYCHAIN_UNAVAILABLE, "locked", client::refresh);
        assertThat(issuer.tokenRequests).isEmpty();
    }

    @Test
    void aTokenWhoseSuccessorWasLostIsNotSentAgainAfterTheGrace() {
        issuer.then("/token", 200, issuer.tokens("second")).onTokenRequest = () -> storeBroken.set(true);
        assertFails(Kind.KEYCHAIN_UNAVAILABLE, "locked", client::refresh);
        storeBroken.set(false);
        issuer.clock.advance(Duration.ofSeconds(5));

        assertFails(Kind.EXPIRED, "cut short", client::refresh);

        assertThat(issuer.refreshTokensSent()).containsExactly("first");
        assertThat(client.accessToken()).isEqualTo(first.accessToken());
        issuer.clock.advance(Duration.ofHours(1));
        assertThat(client.session()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {StandInIssuer.HANG_UP, 200, 502, 504})
    void aLostAnswerIsAskedForAgainAtOnce(int status) {
        issuer.then("/token", status, "").then("/token", 200, issuer.tokens("second"));
        assertThat(client.refresh().renewable()).isTrue();
        assertThat(issuer.refreshTokensSent()).containsExactly("first", "first");
    }

    @Test
    void aRenewalThatWasCutShortIsFinishedWithinTheGrace() {
        var second = issuer.tokens("second");
        issuer.then("/token", 200, second).then("/token", 200, second).onTokenRequest = () -> storeBroken.set(true);
        assertFails(Kind.KEYCHAIN_UNAVAILABLE, "locked", client::refresh);
        issuer.onTokenRequest = () -> storeBroken.set(false);
        issuer.clock.advance(Duration.ofSeconds(4));

        assertThat(second).contains(client.refresh().accessToken());
    }

    @Test
    void anAnswerLostLateIsNotAskedForAgain() {
        issuer.then("/token", 504, "").onTokenRequest = () -> issuer.clock.advance(Duration.ofSeconds(6));
        assertFails(Kind.UNREACHABLE, "504", client::refresh);
        assertFails(Kind.EXPIRED, "cut short", client::refresh);
        assertThat(issuer.tokenRequests).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 503})
    void aRequestThatWasTurnedAwayLeavesTheTokenGood(int status) {
        issuer.then("/token", status, "{\"error\":\"temporarily_unavailable\"}");
        assertFails(Kind.UNREACHABLE, "", client::refresh);
        issuer.clock.advance(Duration.ofHours(1));
        issuer.then("/token", 200, issuer.tokens("second"));
        assertThat(client.accessToken()).isNotEqualTo(first.accessToken());
    }

    @Test
    void afterAProxysBare503TheTokenIsNeverSentPastTheGrace() {
        IntStream.range(0, 3).forEach(attempt -> issuer.then("/token", 503, ""));
        assertFails(Kind.UNREACHABLE, "HTTP 503", client::refresh);
        issuer.clock.advance(Duration.ofSeconds(11));

        assertFails(Kind.EXPIRED, "cut short", client::refresh);
    }

    @Test
    void withTheServerDownATokenServesToItsEndAndStaysRenewable() {
        issuer.close();
        issuer.clock.advance(Duration.ofSeconds(880));
        assertThat(client.accessToken()).isEqualTo(first.accessToken());
        issuer.clock.advance(Duration.ofSeconds(20));
        assertFails(Kind.UNREACHABLE, "Cannot reach", client::accessToken);
        issuer.clock.advance(Duration.ofHours(1));
        assertThat(client.session().orElseThrow().renewable()).isTrue();
    }

    @Test
    void aRefusedAccessTokenIsNotStoredButItsRefreshTokenIs() {
        issuer.then("/token", 200, issuer.tokens(issuer.token().subject("eve"), "second"))
                .then("/token", 200, issuer.tokens("third"));
        assertFails(Kind.BAD_CLAIMS, "somebody else", client::refresh);
        assertThat(client.accessToken()).isEqualTo(first.accessToken());
        client.refresh();
        assertThat(issuer.refreshTokensSent()).containsExactly("first", "second");
    }

    @Test
    void anInterruptDoesNotLoseTheNewToken() {
        issuer.then("/token", 200, issuer.tokens("second")).onTokenRequest = Thread.currentThread()::interrupt;
        var renewed = client.refresh();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(client.session()).contains(renewed);
    }

    @Test
    void anEndedSessionIsForgotten() {
        issuer.then("/token", 400, "{'error':'invalid_grant'}");
        assertFails(Kind.EXPIRED, "was ended", client::refresh);
        assertFails(Kind.NOT_SIGNED_IN, "not signed in", client::accessToken);
    }

    @Test
    void aLogoutThatFailsAtTheServerStillDeletesTheTokens() {
        issuer.then("/revoke", 503, "");
        assertFails(Kind.UNREACHABLE, "deleted here", client::logout);
        assertThat(client.logout()).isEqualTo(Logout.NOT_SIGNED_IN);
    }

    @Test
    void theStoreIsCheckedBeforeASignInStarts() {
        storeBroken.set(true);
        var shown = new ArrayList<URI>();
        issuer.startingRelay();
        assertFails(Kind.KEYCHAIN_UNAVAILABLE, "locked", () -> client.login(Flow.RELAY, (url, code) -> shown.add(url)));
        assertThat(shown).isEmpty();
    }

    @Test
    void theStoredSessionIsTheOneThatWasReturnedAndPrintsNoToken() {
        assertThat(client.session()).contains(first);
        assertThat(first.identity().roles()).containsExactly("user", "a, b");
        assertThat(first.toString()).doesNotContain(first.accessToken());
        assertThat(Stored.decode("sub=ada&roles=%zz")).isEmpty();
    }
}
