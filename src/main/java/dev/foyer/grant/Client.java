package dev.foyer.grant;

import dev.foyer.common.Failure;
import dev.foyer.common.Text;
import dev.foyer.common.Urls;
import dev.foyer.session.Scopes;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An app that the operator has registered.
 *
 * @param trusted whether it skips consent
 * @param firstParty whether its tokens may change the account and administer Foyer
 */
public record Client(
        String id,
        String name,
        Optional<String> secret,
        List<URI> redirectUris,
        List<URI> logoutUris,
        Scopes scopes,
        boolean trusted,
        boolean firstParty) {
    /** Standard scopes for which Foyer has no claims. They are dropped, not refused. */
    private static final Set<String> WITHOUT_CLAIMS = Set.of("address", "phone");

    public boolean isPublic() {
        return secret.isEmpty();
    }

    public boolean redirectsTo(String uri) {
        return isAmong(redirectUris, uri);
    }

    public boolean returnsAfterLogoutTo(String uri) {
        return isAmong(logoutUris.isEmpty() ? redirectUris : logoutUris, uri);
    }

    public boolean hasOrigin(String origin) {
        return redirectUris.stream().filter(Urls::isWeb).anyMatch(uri -> matches(URI.create(Urls.origin(uri)), origin));
    }

    /** The scopes to grant for a {@code scope} parameter. */
    public Scopes grantable(Optional<String> requested) {
        var names = requested
                .map(Text::words)
                .filter(words -> !words.isEmpty())
                .orElseGet(() ->
                        Scopes.STANDARD.names().stream().filter(scopes::has).toList());
        var wanted = new Scopes(names.stream()
                .filter(name -> scopes.has(name) || !WITHOUT_CLAIMS.contains(name))
                .toList());
        if (!scopes.covers(wanted)) {
            throw Failure.INVALID_SCOPE.saying("This client may ask only for: " + scopes + ".");
        }
        return wanted;
    }

    private static boolean isAmong(List<URI> registered, String uri) {
        return registered.stream().anyMatch(each -> matches(each, uri));
    }

    /** Exactly, but for the port of a loopback address, which a native app cannot know beforehand (RFC 8252 7.3). */
    private static boolean matches(URI registered, String uri) {
        return ("http".equals(registered.getScheme()) && Urls.isLoopback(registered))
                ? withoutPort(registered.toString()).equals(withoutPort(uri))
                : registered.toString().equals(uri);
    }

    private static String withoutPort(String uri) {
        return uri.replaceFirst("^(http://(?:\\[::1]|[^:/?#@]+)):\\d{1,5}(?=[/?]|\\z)", "$1");
    }
}
