package dev.foyer.simulator;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction, which leaves out what is null. */
final class Members {
    private final Map<String, Object> members = new LinkedHashMap<>();

    Members put(String name, @Nullable Object value) {
        if (value != null) {
            members.put(name, value);
        }
        return this;
    }

    Members putAll(Map<String, ?> more) {
        members.putAll(more);
        return this;
    }

    Members remove(String name) {
        members.remove(name);
        return this;
    }

    Map<String, Object> toMap() {
        return members;
    }
}
