package dev.foyer.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.WaitUntilState;
import dev.foyer.simulator.http.Response;
import dev.foyer.testing.App;
import dev.foyer.testing.Chromium;
import dev.foyer.testing.Emails;
import dev.foyer.testing.Foyer;
import dev.foyer.testing.InContainer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@InContainer
class GrantPagesIT {
    @RegisterExtension
    final Chromium chromium = new Chromium();

    @RegisterExtension
    final Host host = new Host();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void formPostReachesTheClientWithOrWithoutJavaScript(boolean script) {
        var page = chromium.newProfile(new Browser.NewContextOptions().setJavaScriptEnabled(script));
        var app = new App(App.WEB.id(), App.WEB.secret(), host.url("/web/cb"));
        host.server.route(
                "POST", "/web/cb", request -> Response.text(request.form().require("code")));

        page.navigate(
                app.authorizeUrl("response_mode", "form_post", "provider", "google", "login_hint", Emails.fresh()),
                new Page.NavigateOptions().setWaitUntil(WaitUntilState.COMMIT));
        if (!script) {
            Chromium.press(page, "Continue");
        }
        page.waitForURL(app.redirectUri());

        app.redeem(page.locator("body").innerText()).expect(200);
    }

    @Test
    void onAPhoneWithoutJavaScriptDenyIsAsEasyAsApprove() {
        var page = chromium.newProfile(
                new Browser.NewContextOptions().setJavaScriptEnabled(false).setViewportSize(320, 640));
        var device = App.CLI.post("/oauth/device", "provider", "google", "login_hint", Emails.fresh());

        page.navigate(device.member("verification_uri"));
        Chromium.type(page, "Code", device.member("user_code"));
        Chromium.press(page, "Continue");
        page.getByText(device.member("user_code")).waitFor();

        var deny = page.locator("button[value=deny]").boundingBox();
        var approve = page.locator("button[value=approve]").boundingBox();
        assertThat(List.of(deny.width, deny.height)).isEqualTo(List.of(approve.width, approve.height));
        assertThat(page.getByRole(AriaRole.ALERT).textContent()).contains("different network address");
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(320);

        Chromium.press(page, "Approve");
        Chromium.expectHeading(page, "You’re signed in");
        page.navigate(Foyer.URL + "/oauth/logout");
        Chromium.press(page, "Sign out");
        page.getByText("You’re signed out.").waitFor();
    }
}
