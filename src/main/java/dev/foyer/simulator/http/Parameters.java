package dev.foyer.simulator.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A query string or a form body, read by the rules of RFC 6749 section 3.1: empty is absent, repeated is refused. */
public final class Parameters {
    private final Map<String, List<String>> encodedValues = new HashMap<>();

    Parameters(String encoded) {
        for (String pair : encoded.split("&", -1)) {
            int equals = pair.indexOf('=');
            if (equals > 0 && equals < pair.length() - 1) {
                encodedValues
                        .computeIfAbsent(pair.substring(0, equals), name -> new ArrayList<>())
                        .add(pair.substring(equals + 1));
            }
        }
    }

    /** The value as it was on the wire, where {@code +} and {@code %20} still differ. */
    public Optional<String> encoded(String name) {
        List<String> values = encodedValues.getOrDefault(name, List.of());
        if (values.size() > 1) {
            throw new Refusal("invalid_request", name + " is repeated");
        }
        return values.stream().findFirst();
    }

    public Optional<String> find(String name) {
        return encoded(name).map(Parameters::decode);
    }

    public @Nullable String get(String name) {
        return find(name).orElse(null);
    }

    public String require(String name) {
        return find(name).orElseThrow(() -> new Refusal("invalid_request", name + " is missing"));
    }

    public static String decode(String value) {
        try {
            return URLDecoder.decode(value, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new Refusal("invalid_request", "A parameter is not properly percent-encoded");
        }
    }

    public static String encode(Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(field -> field.getKey() + "="
                        + URLEncoder.encode(field.getValue(), UTF_8).replace("+", "%20"))
                .collect(joining("&"));
    }
}
