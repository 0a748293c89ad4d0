package dev.foyer.config;

import static java.util.Objects.requireNonNull;

import dev.foyer.common.Urls;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds every fault of a configuration in one pass. A provider's own faults only leave that provider off, so they are
 * found where providers are set up.
 */
public final class SettingsCheck {
    private static final List<String> PROVIDERS = List.of("apple", "google", "microsoft");
    private static final Set<String> READ_ELSEWHERE = Set.of(
            "FOYER_CONFIG",
            "FOYER_EXIT_ON_FAILURE",
            "FOYER_HTTP_ADDRESS",
            "FOYER_HTTP_PORT",
            "FOYER_JAVA_OPTS",
            "FOYER_CONTEXT_ROOT",
            "FOYER_POSTBOOT",
            "FOYER_HOME",
            "FOYER_SERVER",
            "FOYER_STORE",
            "FOYER_SIMULATOR_PORT");

    private final Set<String> faults = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final Settings settings;

    public SettingsCheck(Settings settings) {
        this.settings = settings;
        var known = Catalog.all().stream().flatMap(this::instances).toList();
        known.stream()
                .filter(setting -> !setting.name().equals(Catalog.APPLE_KEY.name()))
                .forEach(this::parsed);
        checkNames(known);
        checkTogether();
    }

    public List<String> faults() {
        return List.copyOf(faults);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private Stream<Setting<?>> instances(Setting<?> setting) {
        var generic = parsed(Catalog.OIDC_PROVIDERS).orElse(List.of());
        Stream<String> owners;
        if (setting.name().contains("<id>")) {
            owners = Stream.concat(Stream.of(Catalog.BUILT_IN_CLIENT), clients().stream());
        } else if (setting.name().contains("<name>")) {
            owners = generic.stream();
        } else if (setting.name().contains("<provider>")) {
            owners = Stream.concat(PROVIDERS.stream(), generic.stream().map(name -> "oidc." + name));
        } else {
            return Stream.of(setting);
        }
        return owners.map(setting::of);
    }

    private void checkNames(List<Setting<?>> known) {
        var spellings = new TreeMap<String, String>();
        for (var setting : known) {
            spellings.put(Setting.environmentName(setting.name()), setting.name());
            if (setting.secret()) {
                spellings.put(Setting.environmentName(setting.fileName()), setting.fileName());
            }
        }
        for (var name : settings.names()) {
            var spelling = Setting.environmentName(name);
            if (spellings.containsKey(spelling) || READ_ELSEWHERE.contains(spelling)) {
                if (!name.equals(spelling) && !name.equals(spellings.getOrDefault(spelling, name))) {
                    misspelt(name, requireNonNull(spellings.get(spelling)));
                }
            } else {
                Spelling.nearest(spelling, spellings.keySet())
                        .map(near -> name.equals(spelling) ? near : spellings.get(near))
                        .ifPresentOrElse(near -> misspelt(name, near), () -> unknown(name, spelling));
            }
        }
    }

    private void misspelt(String name, String meant) {
        faults.add(name + " is not a setting; did you mean " + meant + "?");
    }

    /** Only a warning, since platforms invent variables such as FOYER_SERVICE_HOST. */
    private void unknown(String name, String spelling) {
        if (spelling.startsWith("FOYER_CLIENT_")) {
            warnings.add(name + " is ignored; is its client listed in foyer.clients?");
        } else if (spelling.startsWith("OIDC_")) {
            warnings.add(name + " is ignored; is its provider listed in oidc.providers?");
        } else if (name.matches("(?i)foyer[._].*|(apple|google|microsoft)\\..*")) {
            warnings.add(name + " is not a setting and is ignored");
        }
    }

    private void checkTogether() {
        needs(Catalog.MAIL_HOST, Catalog.MAIL_FROM);
        needs(Catalog.MAIL_USER, Catalog.MAIL_PASSWORD);
        needs(Catalog.MAIL_PASSWORD, Catalog.MAIL_USER);
        needs(Catalog.DB_JNDI, Catalog.SECRET_KEY);
        if (parsed(Catalog.DB_URL).filter(url -> !url.startsWith("jdbc:h2:")).isPresent()) {
            needs(Catalog.DB_URL, Catalog.SECRET_KEY);
        }
        long hashing = 1024L
                * parsed(Catalog.PASSWORD_MEMORY).orElse(0)
                * parsed(Catalog.PASSWORD_HASHES).orElse(0);
        if (hashing > Runtime.getRuntime().maxMemory() / 2) {
            faults.add(
                    "foyer.password.memory-kib times foyer.password.simultaneous-hashes is over half of the heap; lower one, or raise -Xmx in FOYER_JAVA_OPTS");
        }
        if (settings.isGiven(Catalog.DB_URL) && settings.isGiven(Catalog.DB_JNDI)) {
            faults.add("foyer.db.url and foyer.db.jndi are both set; keep one");
        }
        parsed(Catalog.TOKEN_AUDIENCE)
                .filter(audience -> clients().contains(audience) || audience.equals(Catalog.BUILT_IN_CLIENT))
                .ifPresent(audience -> faults.add("foyer.token.audience is also a client's id, so that client's ID"
                        + " tokens would pass as access tokens; rename one"));
        var port = parsed(new Setting<>("FOYER_HTTP_PORT", text -> text, null, false));
        if (port.filter(number -> !number.equals("8080")).isPresent() && !settings.isGiven(Catalog.PUBLIC_URL)) {
            warnings.add("FOYER_HTTP_PORT is set but foyer.public-url is not, so links will lead to port 8080");
        }
        if (parsed(Catalog.PUBLIC_URL)
                .filter(url -> !Urls.isSecure(URI.create(url)))
                .isPresent()) {
            warnings.add("foyer.public-url is plain http, so passwords and tokens cross the network in the clear");
        }
    }

    private void needs(Setting<?> given, Setting<?> needed) {
        if (settings.isGiven(given) && !settings.isGiven(needed)) {
            faults.add(needed.name() + " is not set, and " + given.name() + " needs it");
        }
    }

    private List<String> clients() {
        return parsed(Catalog.CLIENTS).orElse(List.of());
    }

    private <T> Optional<T> parsed(Setting<T> setting) {
        try {
            return settings.find(setting);
        } catch (ConfigurationException e) {
            faults.add(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }
}
