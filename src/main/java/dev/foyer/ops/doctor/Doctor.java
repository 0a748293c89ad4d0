package dev.foyer.ops.doctor;

import dev.foyer.common.Refusal;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import dev.foyer.config.SettingsCheck;
import dev.foyer.config.SettingsFile;
import dev.foyer.mail.Smtp;
import java.time.Clock;
import java.util.HashMap;

/** Checks the settings, then everything that they point at. Exits with 1 when something must be mended. */
public final class Doctor {
    private Doctor() {}

    public static void main(String[] arguments) {
        var report = new Report(System.out);
        report.check("settings", () -> {
            var values = new HashMap<>(SettingsFile.read());
            values.putAll(System.getenv());
            examine(Settings.of(values), Clock.systemUTC(), report);
        });
        System.exit(report.isHealthy() ? 0 : 1);
    }

    static void examine(Settings settings, Clock clock, Report report) {
        var check = new SettingsCheck(settings);
        check.warnings().forEach(warning -> report.note("settings", warning));
        check.faults().forEach(fault -> report.fail("settings", fault));
        if (!check.faults().isEmpty()) {
            return;
        }
        report.ok("settings", "the issuer is " + settings.get(Catalog.PUBLIC_URL));
        report.check("database", () -> new DatabaseExam(settings, clock, report).run());
        report.check("mail", () -> mail(settings, report));
        new ProviderExam(settings, clock, report).run();
    }

    private static void mail(Settings settings, Report report) {
        var host = settings.find(Catalog.MAIL_HOST);
        if (host.isEmpty()) {
            report.note(
                    "mail", "foyer.mail.host is not set, so sign-up by password, reset and linking by code are off");
            return;
        }
        try {
            new Smtp(settings).check();
            report.ok("mail", host.get() + " takes the connection and the credentials");
        } catch (Refusal e) {
            report.fail("mail", e.getMessage() + "; check foyer.mail.host, .port, .tls, .user and .password");
        }
    }
}
