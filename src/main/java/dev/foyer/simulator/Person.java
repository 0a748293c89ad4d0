package dev.foyer.simulator;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Somebody who can sign in at every provider. Their subjects depend on the hint alone, so all else may change.
 *
 * @param hint what {@code login_hint} finds them by
 * @param hiddenEmail whether Apple gives out a relay address
 * @param hostedDomain Google's {@code hd}
 * @param tenant their Microsoft tenant; without one, they belong to whichever tenant is asked
 * @param groups how many ids Microsoft's {@code groups} claim holds
 */
public record Person(
        String hint,
        @Nullable String firstName,
        @Nullable String lastName,
        @Nullable String email,
        boolean emailVerified,
        boolean hiddenEmail,
        @Nullable String hostedDomain,
        @Nullable String tenant,
        int groups) {

    /** {@code sample.person+x@example.com} is Sample Person at that address; {@code sam} is Sam at sam@example.com. */
    public static Person of(String hint) {
        List<String> names = Arrays.stream(hint.split("[+@]", 2)[0].split("[._ -]", -1))
                .filter(word -> !word.isEmpty())
                .map(Person::capitalize)
                .toList();
        String first = names.isEmpty() ? null : names.getFirst();
        String last = names.size() < 2 ? null : String.join(" ", names.subList(1, names.size()));
        String email = hint.contains("@") ? hint : hint + "@example.com";
        return new Person(hint, first, last, email, true, false, null, null, 0);
    }

    public Person withName(@Nullable String first, @Nullable String last) {
        return new Person(hint, first, last, email, emailVerified, hiddenEmail, hostedDomain, tenant, groups);
    }

    public Person withoutName() {
        return withName(null, null);
    }

    public Person withEmail(@Nullable String address) {
        return new Person(hint, firstName, lastName, address, emailVerified, hiddenEmail, hostedDomain, tenant, groups);
    }

    public Person withEmailVerified(boolean verified) {
        return new Person(hint, firstName, lastName, email, verified, hiddenEmail, hostedDomain, tenant, groups);
    }

    public Person withHiddenEmail() {
        return new Person(hint, firstName, lastName, email, emailVerified, true, hostedDomain, tenant, groups);
    }

    public Person withHostedDomain(String domain) {
        return new Person(hint, firstName, lastName, email, emailVerified, hiddenEmail, domain, tenant, groups);
    }

    public Person withTenant(String guid) {
        return new Person(hint, firstName, lastName, email, emailVerified, hiddenEmail, hostedDomain, guid, groups);
    }

    public Person withGroups(int count) {
        return new Person(hint, firstName, lastName, email, emailVerified, hiddenEmail, hostedDomain, tenant, count);
    }

    public @Nullable String fullName() {
        String name = Stream.of(firstName, lastName).filter(Objects::nonNull).collect(joining(" "));
        return name.isEmpty() ? null : name;
    }

    private static String capitalize(String word) {
        int second = word.offsetByCodePoints(0, 1);
        return word.substring(0, second).toUpperCase(Locale.ROOT) + word.substring(second);
    }
}
