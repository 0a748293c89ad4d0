package dev.foyer.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.foyer.testing.MovableClock;
import io.jsonwebtoken.JwtBuilder;
import io.jsonwebtoken.Jwts;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.KeyPair;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;

/** An issuer whose replies a test scripts, for what neither Foyer nor the simulator can be made to do. */
final class StandInIssuer implements AutoCloseable {
    /** A status that hangs up without an answer. */
    static final int HANG_UP = 0;

    final KeyPair key = Jwts.SIG.ES256.keyPair().build();
    final MovableClock clock = new MovableClock();
    final List<Duration> pauses = new ArrayList<>();
    final List<Form> tokenRequests = new CopyOnWriteArrayList<>();
    final String url;
    volatile Runnable onTokenRequest = () -> {};

    private final Map<String, BlockingQueue<Map.Entry<Integer, String>>> replies = new ConcurrentHashMap<>();
    private final HttpServer server;

    StandInIssuer() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        url = "http://127.0.0.1:" + server.getAddress().getPort();
        server.createContext("/", this::answer);
        server.start();
    }

    ClientBuilder client() {
        return FoyerClient.builder(url)
                .endpoints(new Endpoints(at("/authorize"), at("/token"), null, at("/device"), at("/revoke"), null))
                .pinnedKey(key.getPublic())
                .clock(clock)
                .pause(length -> {
                    pauses.add(length);
                    clock.advance(length);
                });
    }

    /** Queues a reply whose JSON is written with single quotes. A path with none left answers 404. */
    StandInIssuer then(String path, int status, String json) {
        replies.computeIfAbsent(path, any -> new LinkedBlockingQueue<>())
                .add(Map.entry(status, json.replace('\'', '"')));
        return this;
    }

    StandInIssuer startingRelay() {
        return then(
                "/api/auth/login",
                200,
                "{'session_id':'s','auth_url':'" + url
                        + "/go','user_code':'BC\\u001bDF','expires_in':300,'interval':2}");
    }

    Session signIn(FoyerClient client) {
        startingRelay().then("/api/auth/poll", 200, tokens("first"));
        return client.login(Flow.RELAY, (page, code) -> {});
    }

    JwtBuilder token() {
        return Jwts.builder()
                .issuer(url)
                .subject("ada")
                .id(UUID.randomUUID().toString())
                .claim("aud", "foyer")
                .claim("groups", List.of("user", "a, b"))
                .claim("sid", "session")
                .expiration(Date.from(clock.instant().plusSeconds(900)))
                .signWith(key.getPrivate());
    }

    String tokens(String refreshToken) {
        return tokens(token(), refreshToken);
    }

    String tokens(JwtBuilder access, String refreshToken) {
        return "{'status':'complete','access_token':'%s','expires_in':900,'refresh_token':'%s'}"
                .formatted(access.compact(), refreshToken);
    }

    List<String> refreshTokensSent() {
        return tokenRequests.stream().map(form -> form.get("refresh_token")).toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private URI at(String path) {
        return URI.create(url + path);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            var path = exchange.getRequestURI().getPath();
            if (path.equals("/token")) {
                tokenRequests.add(
                        Form.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
                onTokenRequest.run();
            }
            var reply = requireNonNullElse(
                    replies.getOrDefault(path, new LinkedBlockingQueue<>()).poll(), Map.entry(404, "<p>"));
            if (reply.getKey() != HANG_UP) {
                exchange.getResponseHeaders().set("Connection", "close");
                exchange.sendResponseHeaders(reply.getKey(), 0);
                exchange.getResponseBody().write(reply.getValue().getBytes(UTF_8));
            }
        }
    }
}
