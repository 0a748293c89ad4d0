package dev.foyer.mail;

import dev.foyer.common.Email;
import dev.foyer.common.Json;
import dev.foyer.common.Messages;
import dev.foyer.common.Text;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import dev.foyer.crypto.Keyring;
import dev.foyer.store.Tasks;
import dev.foyer.store.Tx;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;

/** Mail that waits for the SMTP server, sealed because it may hold a code. */
@ApplicationScoped
public class Outbox {
    private static final String KIND = "mail";

    private static final Duration PATIENCE = Duration.ofDays(3);

    private record Waiting(Mail mail, long queuedAtSecond) {}

    private final Tasks tasks;
    private final Keyring keyring;
    private final Smtp smtp;
    private final Settings settings;
    private final Clock clock;

    @Inject
    public Outbox(Tasks tasks, Keyring keyring, Smtp smtp, Settings settings, Clock clock) {
        this.tasks = tasks;
        this.keyring = keyring;
        this.smtp = smtp;
        this.settings = settings;
        this.clock = clock;
    }

    public boolean isOn() {
        return settings.find(Catalog.MAIL_HOST).isPresent();
    }

    /** Queues the mail that the bundle holds under {@code mail.<template>}; {0} there is the product's name. */
    public void add(Tx tx, Email to, String template, Object... arguments) {
        queue(tx, to.value(), template, arguments);
    }

    /** Does the work of queueing a mail and sends none, so that timing does not tell who has an account. */
    public void pretend(Tx tx, String template, Object... arguments) {
        queue(tx, "", template, arguments);
    }

    public void deliverDue() {
        tasks.runDue(KIND, payload -> {
            var waiting = Json.read(keyring.open(KIND, payload), Waiting.class);
            if (!waiting.mail().to().isEmpty()) {
                var giveUpAt = Instant.ofEpochSecond(waiting.queuedAtSecond()).plus(PATIENCE);
                smtp.send(waiting.mail(), clock.instant().isAfter(giveUpAt));
            }
        });
    }

    public int waiting() {
        return tasks.waiting(KIND);
    }

    private void queue(Tx tx, String to, String template, Object... arguments) {
        if (isOn()) {
            var all = Stream.concat(Stream.of(settings.get(Catalog.PRODUCT_NAME)), Arrays.stream(arguments))
                    .toArray();
            var subject = Text.oneLine(Messages.text("mail." + template + ".subject", all), 200);
            var mail = new Mail(to, subject, Messages.text("mail." + template + ".body", all));
            tasks.add(
                    tx,
                    KIND,
                    keyring.seal(
                            KIND, Json.write(new Waiting(mail, clock.instant().getEpochSecond()))));
        }
    }
}
