package dev.foyer.provider;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foyer.common.Failure;
import dev.foyer.common.Json;
import dev.foyer.common.Refusal;
import dev.foyer.common.Urls;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/**
 * Foyer's calls to one provider. Each is bounded in time and size, and only so many run at once, so a provider that
 * hangs holds a few threads and no more.
 */
public final class Backchannel {
    /** What the provider answered. A body that is not a JSON object reads as an empty one. */
    record Reply(int status, java.net.http.HttpHeaders headers, ObjectNode json) {}

    /** How this node's last call went. */
    public enum State {
        UNTRIED,
        UP,
        DOWN
    }

    private volatile State state = State.UNTRIED;
    private volatile Consumer<Duration> listener = latency -> {};
    private final String provider;
    private final HttpClient http;
    private final Semaphore slots;
    private final Duration timeout;
    private final int mostBytes;

    public Backchannel(String provider, HttpClient http, Settings settings) {
        this.provider = provider;
        this.http = http;
        slots = new Semaphore(settings.get(Catalog.MAX_PROVIDER_CALLS));
        timeout = settings.get(Catalog.PROVIDER_TIMEOUT);
        mostBytes = settings.get(Catalog.MAX_PROVIDER_REPLY);
    }

    public State state() {
        return state;
    }

    /** Hears how long each call took. */
    public void listen(Consumer<Duration> onCall) {
        listener = onCall;
    }

    Reply get(String url, Map<String, String> headers) {
        return send(request(url, headers), timeout);
    }

    Reply get(String url, Duration patience) {
        return send(request(url, Map.of()), patience);
    }

    Reply post(String url, Map<String, String> headers, Map<String, String> form) {
        return send(
                request(url, headers)
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(Urls.form(form))),
                timeout);
    }

    private static HttpRequest.Builder request(String url, Map<String, String> headers) {
        var request = HttpRequest.newBuilder(URI.create(url)).header("Accept", "application/json");
        headers.forEach(request::header);
        return request;
    }

    private Reply send(HttpRequest.Builder request, Duration patience) {
        if (!slots.tryAcquire()) {
            throw down("too many calls are already waiting");
        }
        long start = System.nanoTime();
        boolean reached = false;
        try {
            var response = http.send(
                    request.timeout(patience).build(),
                    info -> new BoundedBody(mostBytes, patience.minusNanos(System.nanoTime() - start)));
            if (response.statusCode() >= 500 || response.statusCode() == 429) {
                throw down("HTTP " + response.statusCode());
            }
            reached = true;
            return new Reply(
                    response.statusCode(),
                    response.headers(),
                    Json.object(response.body()).orElseGet(() -> Json.tree(Map.of())));
        } catch (IOException e) {
            throw down(e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw down("interrupted");
        } finally {
            slots.release();
            state = reached ? State.UP : State.DOWN;
            listener.accept(Duration.ofNanos(System.nanoTime() - start));
        }
    }

    private Refusal down(String cause) {
        return Failure.PROVIDER_DOWN.because(provider + ": " + cause);
    }
}
