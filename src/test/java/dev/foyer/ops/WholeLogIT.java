package dev.foyer.ops;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.simulator.Simulator;
import dev.foyer.testing.Emails;
import dev.foyer.testing.Foyer;
import dev.foyer.testing.InContainer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Runs last, and reads everything that the shared deployment has logged for all the other tests. */
@InContainer
@Order(Integer.MAX_VALUE)
class WholeLogIT {
    @Test
    void holdsNoAddressTokenCodeOrKey() {
        var email = Emails.fresh();
        var browser = Foyer.agent();
        var codePage = browser.submit(
                browser.get("/signup"),
                "email",
                email,
                "password",
                "a password for the log test",
                "name",
                "Logged Nowhere");
        var code = Foyer.INBOX.nextCode(email);
        browser.submit(codePage, "code", code).expect(200);
        browser.submit(browser.get("/signin"), "email", email, "password", "a password that is wrong")
                .expect(400);
        browser.bearer(Foyer.SIMULATOR.idToken("apple", email, "foyer", "n"))
                .get("/auth/me")
                .expect(401);

        assertThat(Foyer.log())
                .contains("Refused WRONG_PASSWORD")
                .doesNotContain(
                        "a password",
                        "Logged Nowhere",
                        "PRIVATE KEY",
                        "eyJ",
                        Simulator.GOOGLE_CLIENT_SECRET,
                        Foyer.METRICS_TOKEN)
                .doesNotContainPattern("[\\w.+-]+(@|%40)[a-z]+\\.[a-z]+")
                .doesNotContainPattern("\\b" + code + "\\b")
                .doesNotContainPattern("(?<![\\w./-])(?=[\\w-]*\\d)[\\w-]{43}(?![\\w.-])")
                .doesNotContain("Unexpected failure");
    }
}
