package dev.foyer.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import dev.foyer.simulator.http.Loopback;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class InboxTest {
    @Test
    void showsMailAsTextWithTheNewestFirst() {
        try (Inbox inbox = new Inbox()) {
            ServerSetup smtp = new ServerSetup(inbox.port(), Loopback.ADDRESS, ServerSetup.PROTOCOL_SMTP);
            assertThat(inbox.page().body()).contains("No mail yet");

            GreenMailUtil.sendTextEmail("a@example.com", "foyer@example.com", "First", "<b>123456</b>", smtp);
            GreenMailUtil.sendAttachmentEmail(
                    "a@example.com",
                    "foyer@example.com",
                    "Second",
                    "In parts",
                    new byte[1],
                    "image/png",
                    "a.png",
                    "A picture",
                    smtp);

            Document page = Jsoup.parse(inbox.page().body());
            assertThat(page.select("h2").eachText()).containsExactly("Second", "First");
            assertThat(page.select("pre").eachText()).containsExactly("In parts", "<b>123456</b>");
        }
    }
}
