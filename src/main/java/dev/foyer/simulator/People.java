package dev.foyer.simulator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The sample persons and those added since. Any other hint stands for the person derived from it. */
final class People {
    static final List<Person> SAMPLES = List.of(
            Person.of("sample.person@example.com").withHostedDomain("example.com"),
            Person.of(Simulator.SAMPLE_ADMIN).withHostedDomain("example.com"),
            Person.of("mihon@example.com").withName("見本", "太郎"),
            Person.of("no-email").withName("Sample", "Without Email").withEmail(null));

    private final Map<String, Person> byHint = new ConcurrentHashMap<>();

    People() {
        SAMPLES.forEach(this::add);
    }

    void add(Person person) {
        byHint.put(person.hint(), person);
    }

    Person find(String hint) {
        Person known = byHint.get(hint);
        return known == null ? Person.of(hint) : known;
    }

    /** Who consents for this hint: nobody for {@code cancel}. */
    Optional<Person> consenting(String hint) {
        return hint.equals("cancel") ? Optional.empty() : Optional.of(find(hint));
    }
}
