package dev.foyer.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fields of a query or a form. An empty field counts as absent, and a repeated one is refused (RFC 6749 3.1). */
public record Fields(Map<String, List<String>> values) {
    public static final Fields NONE = new Fields(Map.of());

    public static Fields parse(String encoded) {
        var values = new LinkedHashMap<String, List<String>>();
        for (var pair : encoded.split("&", -1)) {
            var parts = pair.split("=", 2);
            if (parts.length == 2 && !parts[1].isEmpty()) {
                values.computeIfAbsent(decode(parts[0]), name -> new ArrayList<>())
                        .add(decode(parts[1]));
            }
        }
        return new Fields(values);
    }

    public static String decode(String text) {
        String decoded;
        try {
            decoded = URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw Failure.BAD_REQUEST.saying("A parameter is not correctly percent-encoded.");
        }
        if (decoded.indexOf(0) >= 0) {
            throw Failure.BAD_REQUEST.saying("A parameter holds a NUL character.");
        }
        return decoded;
    }

    public Optional<String> find(String name) {
        var found = values.getOrDefault(name, List.of());
        if (found.size() > 1) {
            throw Failure.BAD_REQUEST.saying("The parameter '" + name + "' is given more than once.");
        }
        return found.stream().findFirst();
    }

    public String require(String name) {
        return find(name).orElseThrow(() -> Failure.BAD_REQUEST.saying("The parameter '" + name + "' is missing."));
    }

    /** The value, or the empty string that an untouched form field stands for. */
    public String text(String name) {
        return find(name).orElse("");
    }

    /** The named fields that are present. */
    public Map<String, String> only(String... names) {
        var found = new LinkedHashMap<String, String>();
        for (var name : names) {
            find(name).ifPresent(value -> found.put(name, value));
        }
        return found;
    }
}
