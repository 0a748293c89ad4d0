package dev.foyer.oauth;

import dev.foyer.common.Fields;
import dev.foyer.common.Text;
import dev.foyer.grant.Client;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;

/** The checks of an authorization request whose client and redirect URI are good, so that a fault can be sent there. */
final class AuthorizationChecks {
    private static final Set<String> PROMPTS = Set.of("none", "login", "consent", "select_account");
    private static final int LONGEST_VALUE = 4096;

    /** A rule, and the error for breaking it. */
    record Check(String error, String description, BiPredicate<Fields, Client> holds) {}

    private static final List<Check> CHECKS = List.of(
            invalid(
                    "A parameter is given more than once.",
                    (request, client) -> request.values().values().stream().allMatch(values -> values.size() == 1)),
            new Check(
                    "request_not_supported",
                    "Request objects are not supported.",
                    (request, client) -> request.find("request").isEmpty()),
            new Check(
                    "request_uri_not_supported",
                    "Request objects are not supported.",
                    (request, client) -> request.find("request_uri").isEmpty()),
            invalid(
                    "The parameter 'response_type' is missing.",
                    (request, client) -> request.find("response_type").isPresent()),
            new Check(
                    "unsupported_response_type",
                    "The 'response_type' must be code.",
                    (request, client) -> request.text("response_type").equals("code")),
            invalid(
                    "The 'response_mode' must be query or form_post.",
                    (request, client) -> request.text("response_mode").matches("|query|form_post")),
            invalid(
                    "A public client must send a 'code_challenge'.",
                    (request, client) ->
                            !client.isPublic() || request.find("code_challenge").isPresent()),
            invalid(
                    "The 'code_challenge_method' must be S256, and comes with a 'code_challenge'.",
                    (request, client) -> request.text("code_challenge_method")
                            .equals(request.find("code_challenge").isPresent() ? "S256" : "")),
            invalid(
                    "The 'code_challenge' must be 43 base64url characters.",
                    (request, client) -> request.text("code_challenge").matches("|[\\w-]{43}")),
            invalid("The 'prompt' holds an unknown value.", (request, client) -> PROMPTS.containsAll(prompts(request))),
            invalid(
                    "The 'prompt' none goes with no other value.",
                    (request, client) -> !prompts(request).contains("none")
                            || prompts(request).size() == 1),
            invalid(
                    "The 'max_age' must be a number of seconds.",
                    (request, client) -> request.text("max_age").matches("\\d{0,10}")),
            invalid(
                    "The 'state' or 'nonce' is over " + LONGEST_VALUE + " characters.",
                    (request, client) -> Math.max(
                                    request.text("state").length(),
                                    request.text("nonce").length())
                            <= LONGEST_VALUE));

    private AuthorizationChecks() {}

    static Optional<Check> firstBroken(Fields request, Client client) {
        return CHECKS.stream()
                .filter(check -> !check.holds().test(request, client))
                .findFirst();
    }

    static List<String> prompts(Fields request) {
        return Text.words(request.text("prompt"));
    }

    private static Check invalid(String description, BiPredicate<Fields, Client> holds) {
        return new Check("invalid_request", description, holds);
    }
}
