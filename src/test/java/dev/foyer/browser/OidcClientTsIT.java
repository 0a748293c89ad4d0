package dev.foyer.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.simulator.http.Response;
import dev.foyer.testing.Chromium;
import dev.foyer.testing.Emails;
import dev.foyer.testing.Foyer;
import dev.foyer.testing.InContainer;
import dev.foyer.testing.Npm;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** npm's oidc-client-ts, as it is published. */
@InContainer
class OidcClientTsIT {
    @RegisterExtension
    final Chromium chromium = new Chromium();

    @RegisterExtension
    final Host host = new Host();

    @Test
    void signsInRefreshesAndSignsOut() throws IOException {
        var bundle = Files.readString(Npm.require("oidc-client-ts/dist/browser/oidc-client-ts.min.js"));
        host.server.route("GET", "/oidc.js", request -> Response.of(200, "text/javascript", bundle));
        host.page("""
                <script src="/oidc.js"></script>
                <script>
                  var manager = new oidc.UserManager({
                    authority: "%1$s", client_id: "spa", redirect_uri: "%2$s", post_logout_redirect_uri: "%2$s",
                    scope: "openid profile email read", loadUserInfo: true, revokeTokensOnSignout: true,
                  });
                </script>""".formatted(Foyer.URL, host.url("/spa/")));
        var page = chromium.page();
        var email = Emails.fresh();

        page.navigate(host.url("/spa/"));
        page.evaluate("void manager.signinRedirect()");
        Chromium.press(page, "Continue with Apple");
        Chromium.consent(page, "Zoë", "Sample", email);
        page.waitForURL(url -> url.startsWith(host.url("/spa/?code=")));
        var first = (Map<?, ?>) page.evaluate("manager.signinCallback().then(user => ({...user, ...user.profile}))");
        assertThat(List.of(first.get("name"), first.get("email"))).isEqualTo(List.of("Zoë Sample", email));

        var renewed = (String) page.evaluate("manager.signinSilent().then(user => user.access_token)");
        assertThat(renewed).isNotEqualTo(first.get("access_token"));
        Foyer.agent().bearer(renewed).get("/auth/me").expect(200);

        page.evaluate("void manager.signoutRedirect({state: 'bye'})");
        page.waitForURL(url -> url.startsWith(host.url("/spa/?state=")));
        assertThat(page.evaluate("manager.signoutCallback().then(answer => answer.userState)"))
                .isEqualTo("bye");
        Foyer.agent().bearer(renewed).get("/auth/me").expect(401);
        assertThat(page.navigate(Foyer.URL + "/auth/me").status()).isEqualTo(401);
    }
}
