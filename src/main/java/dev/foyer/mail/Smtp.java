package dev.foyer.mail;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.foyer.common.Email;
import dev.foyer.common.Failure;
import dev.foyer.common.Refusal;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.UnsupportedEncodingException;
import java.net.IDN;
import java.net.URI;
import java.util.Objects;
import java.util.Properties;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The SMTP server. With TLS on, a server that cannot prove its name gets nothing. */
@Dependent
public class Smtp {
    private static final Logger LOG = Logger.getLogger(Smtp.class.getName());
    private static final String TIMEOUT_MILLIS = "10000";

    private final Settings settings;

    @Inject
    public Smtp(Settings settings) {
        this.settings = settings;
    }

    /**
     * Refuses when trying later may help. Mail for a mailbox that does not exist is logged and dropped.
     *
     * @param lastTry whether to drop it also when the server rejects the recipient for another lasting reason
     */
    public void send(Mail mail, boolean lastTry) {
        var recipient = withAsciiDomain(mail.to());
        var session = session(!US_ASCII.newEncoder()
                .canEncode(recipient + settings.get(Catalog.MAIL_FROM).replaceFirst(".*<", "")));
        try (var transport = connect(session)) {
            var message = new MimeMessage(session);
            var from = new InternetAddress(settings.get(Catalog.MAIL_FROM), false);
            message.setFrom(new InternetAddress(from.getAddress(), from.getPersonal(), "UTF-8"));
            message.setRecipient(Message.RecipientType.TO, new InternetAddress(recipient, null, "UTF-8"));
            message.setSubject(mail.subject(), "UTF-8");
            message.setText(mail.body(), "UTF-8");
            message.setHeader("Auto-Submitted", "auto-generated");
            message.saveChanges();
            transport.sendMessage(message, message.getAllRecipients());
        } catch (MessagingException | UnsupportedEncodingException e) {
            if (!isRecipientRejected(e, lastTry)) {
                throw unreachable(e);
            }
            LOG.warning("The SMTP server rejects a recipient for good; that mail is dropped");
        }
    }

    /** Connects and signs in without sending. */
    public void check() {
        try {
            connect(session(false)).close();
        } catch (MessagingException e) {
            throw unreachable(e);
        }
    }

    /** Only 5.1.x says that the mailbox is the trouble. A plain 550 may be "relaying denied", which an operator mends. */
    private static boolean isRecipientRejected(Exception failure, boolean forAnyReason) {
        return failure instanceof SendFailedException refused
                && refused.getInvalidAddresses() != null
                && refused.getInvalidAddresses().length > 0
                && (forAnyReason
                        || String.valueOf(refused.getNextException()).matches("(?s).*?: 5\\d\\d[ -]5\\.1\\.[1236] .*"));
    }

    /** Punycode needs no SMTPUTF8. A domain that would not come back from it unchanged, as ß becomes ss, is another's. */
    private static String withAsciiDomain(String address) {
        var email = new Email(address);
        try {
            var ascii = IDN.toASCII(email.domain());
            return IDN.toUnicode(ascii).equals(email.domain()) ? email.localPart() + "@" + ascii : address;
        } catch (IllegalArgumentException e) {
            return address;
        }
    }

    /** A server's reply may quote the recipient, so the log gets only the kind of failure. */
    private static Refusal unreachable(Exception failure) {
        var kinds = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(3)
                .map(cause -> cause.getClass().getSimpleName());
        return Failure.UNAVAILABLE.because("SMTP failed: " + kinds.collect(Collectors.joining(", ")));
    }

    private Transport connect(Session session) throws MessagingException {
        var transport = session.getTransport("smtp");
        transport.connect(
                settings.find(Catalog.MAIL_USER).orElse(null),
                settings.find(Catalog.MAIL_PASSWORD).orElse(null));
        return transport;
    }

    private Session session(boolean utf8Addresses) {
        var tls = settings.get(Catalog.MAIL_TLS);
        int usualPort = switch (tls) {
            case "implicit" -> 465;
            case "starttls" -> 587;
            default -> 25;
        };
        var smtp = new Properties();
        smtp.put("mail.smtp.host", settings.get(Catalog.MAIL_HOST));
        smtp.put("mail.smtp.port", "" + settings.find(Catalog.MAIL_PORT).orElse(usualPort));
        smtp.put(
                "mail.smtp.localhost",
                URI.create(settings.get(Catalog.PUBLIC_URL)).getHost());
        smtp.put("mail.from", settings.get(Catalog.MAIL_FROM));
        smtp.put("mail.smtp.ssl.enable", "" + tls.equals("implicit"));
        smtp.put("mail.smtp.starttls.enable", "" + tls.equals("starttls"));
        smtp.put("mail.smtp.starttls.required", "" + tls.equals("starttls"));
        smtp.put("mail.smtp.ssl.checkserveridentity", "true");
        // Without this an address is cut to bytes, and a mail for one mailbox could reach another.
        smtp.put("mail.mime.allowutf8", "" + utf8Addresses);
        Stream.of("connectiontimeout", "timeout").forEach(name -> smtp.put("mail.smtp." + name, TIMEOUT_MILLIS));
        return Session.getInstance(smtp);
    }
}
