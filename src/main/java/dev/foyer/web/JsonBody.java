package dev.foyer.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foyer.common.Failure;
import dev.foyer.common.Json;
import dev.foyer.common.Refusal;
import dev.foyer.common.Text;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import dev.foyer.provider.Profile;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The JSON object in a request's body. Each complaint names its member. */
public final class JsonBody {
    private final JsonNode object;

    private JsonBody(JsonNode object) {
        this.object = object;
    }

    /** Reads bodies to the configured depth. An empty body is an empty object. */
    @ApplicationScoped
    public static class Reader {
        private final ObjectMapper mapper;
        private final int depth;

        @Inject
        public Reader(Settings settings) {
            depth = settings.get(Catalog.MAX_JSON_DEPTH);
            mapper = Json.mapper(depth);
        }

        public JsonBody read(Exchange exchange) {
            try {
                var tree = mapper.readTree(exchange.body().isBlank() ? "{}" : Text.trim(exchange.body()));
                if (!tree.isObject()) {
                    throw Failure.BAD_REQUEST.saying("The body must be a JSON object.");
                }
                return new JsonBody(tree);
            } catch (com.fasterxml.jackson.core.exc.StreamConstraintsException e) {
                throw Failure.BAD_REQUEST.saying(
                        "The JSON is nested past the depth limit of " + depth + ", or holds a huge number.");
            } catch (JsonProcessingException e) {
                var at = e.getLocation();
                throw Failure.BAD_REQUEST.saying("The body is not valid JSON, or repeats a member"
                        + (at == null ? "." : " (line " + at.getLineNr() + ", column " + at.getColumnNr() + ")."));
            }
        }
    }

    public boolean has(String member) {
        return object.has(member);
    }

    /** A string that is not empty. */
    public Optional<String> find(String member) {
        var text = anyText(member).filter(value -> !value.isEmpty());
        if (text.filter(value -> value.indexOf(0) >= 0).isPresent()) {
            throw wrong(member, "must not hold a NUL character");
        }
        return text;
    }

    public String require(String member) {
        return find(member).orElseThrow(() -> wrong(member, "is missing"));
    }

    /** A string, whatever it holds. */
    public Optional<String> anyText(String member) {
        return typed(member, JsonNode::isTextual, "a string").map(JsonNode::asText);
    }

    /** A person's name: a string, or its parts as Apple's SDKs give them. */
    public Optional<String> name(String member) {
        var parts = object.path(member);
        return parts.isObject()
                ? Profile.fullName(parts, "firstName", "lastName")
                        .or(() -> Profile.fullName(parts, "givenName", "familyName"))
                : anyText(member).flatMap(Text::name);
    }

    public Optional<Boolean> flag(String member) {
        return typed(member, JsonNode::isBoolean, "true or false").map(JsonNode::asBoolean);
    }

    public Optional<List<String>> strings(String member) {
        return typed(
                        member,
                        node -> node.isArray() && node.valueStream().allMatch(JsonNode::isTextual),
                        "an array of strings")
                .map(Json::strings);
    }

    /** For a change, where ignoring a member would look like having applied it. */
    public JsonBody only(String... members) {
        for (var property : object.properties()) {
            if (!List.of(members).contains(property.getKey())) {
                var shown = property.getKey().matches("\\w{1,40}") ? property.getKey() : "?";
                throw wrong(shown, "cannot be set here; these can: " + String.join(", ", members));
            }
        }
        return this;
    }

    private Optional<JsonNode> typed(String member, Predicate<JsonNode> fits, String type) {
        var node = Optional.ofNullable(object.get(member)).filter(value -> !value.isNull());
        if (node.filter(fits.negate()).isPresent()) {
            throw wrong(member, "must be " + type);
        }
        return node;
    }

    private static Refusal wrong(String member, String complaint) {
        return Failure.BAD_REQUEST.saying("The member '" + member + "' " + complaint + ".");
    }
}
