package dev.foyer.provider;

import java.util.stream.Collectors;
import dev.foyer.common.Failure;
import java.util.List;
import java.util.Map;
import dev.foyer.common.Messages;
import java.util.Optional;

/**
 * The providers that are on, in the order of their buttons.
 *
 * @param leftOff why each half-configured provider is off
 */
public record Providers(List<Provider> all, Map<String, String> leftOff) {
    public Optional<Provider> find(String name) {
        return all.stream().filter(provider -> provider.name().equalsIgnoreCase(name)).findFirst();
    }

    public Provider require(String name) {
        return find(name).orElseThrow(() -> Failure.UNKNOWN_PROVIDER.because("no such provider"));
    }

    /** For a provider named in a parameter, where an unknown one makes the request bad. */
    public Provider named(String name) {
        return find(name).orElseThrow(() -> Failure.BAD_REQUEST.saying("The 'provider' is unknown. Choose from: "
                + all.stream().map(Provider::name).collect(Collectors.joining(", ")) + "."));
    }

    /** What to call a way of signing in, even one that is off by now. */
    public String label(String name) {
        return find(name).map(Provider::label).orElseGet(() -> Messages.has("way." + name) ? Messages.text("way." + name) : name);
    }
}
