package dev.foyer.simulator.http;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.util.Set;

/** Tells addresses on this machine from all others, by their text alone and without a name lookup. */
public final class Loopback {
    public static final String ADDRESS = "127.0.0.1";

    private static final Set<String> HOSTS = Set.of(ADDRESS, "localhost", "[::1]");

    private Loopback() {}

    @SuppressWarnings("AddressSelection") // A literal is one address; the default loopback might be ::1.
    public static InetSocketAddress socket(int port) {
        return new InetSocketAddress(ADDRESS, port);
    }

    /** A client that uses no proxy and follows no redirect, so its requests stay where they were sent. */
    public static HttpClient client() {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
    }

    /** Whether this is an HTTP or HTTPS URL on loopback, without a fragment. */
    public static boolean isUrl(String url) {
        try {
            URI uri = new URI(url);
            return ("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))
                    && uri.getHost() != null
                    && HOSTS.contains(uri.getHost())
                    && uri.getFragment() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
