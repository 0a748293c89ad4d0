package dev.foyer.simulator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Who has consented at Apple. Each consent has an id, which is new after a revocation. */
final class AppleConsents {
    private static final int CAPACITY = 200_000;

    /** One line for each change: a subject and an id for a consent, the subject alone for its end. */
    private static final String JOURNAL = "apple-consents.txt";

    private final LinkedHashMap<String, String> idBySubject = new LinkedHashMap<>();
    private final DataFolder folder;

    AppleConsents(DataFolder folder) {
        this.folder = folder;
        folder.read(JOURNAL).orElse("").lines().forEach(this::apply);
    }

    synchronized Optional<String> idOf(String subject) {
        return Optional.ofNullable(idBySubject.get(subject));
    }

    /** Returns whether this is the first consent. */
    synchronized boolean give(String subject) {
        boolean first = !idBySubject.containsKey(subject);
        if (first) {
            change(subject + " " + Ids.random(12));
        }
        return first;
    }

    synchronized void revoke(String id) {
        idBySubject.entrySet().stream()
                .filter(consent -> consent.getValue().equals(id))
                .map(Map.Entry::getKey)
                .findFirst()
                .ifPresent(this::change);
    }

    private void change(String line) {
        folder.append(JOURNAL, line + "\n");
        apply(line);
    }

    private void apply(String line) {
        String[] fields = line.split(" ", 2);
        if (fields.length == 1) {
            idBySubject.remove(line);
        } else {
            idBySubject.put(fields[0], fields[1]);
        }
        if (idBySubject.size() > CAPACITY) {
            idBySubject.pollFirstEntry();
        }
    }
}
