package dev.foyer.browser;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.foyer.simulator.http.Request;
import dev.foyer.simulator.http.Response;
import dev.foyer.simulator.http.WebServer;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An app's own server, on another site than Foyer. */
final class Host implements AfterEachCallback {
    final WebServer server = new WebServer(0);

    Host() {
        server.route("GET POST", "/spa/api/*", Host::echo);
        server.route("GET", "/spa/api-docs", Host::echo);
        server.start();
    }

    String url(String path) {
        return server.url() + path;
    }

    /** Serves a page under /spa/, the redirect URI of the client {@code spa}, and under /spa/deep. */
    void page(String body) {
        var page = Response.of(200, "text/html", "<!DOCTYPE html><title>App</title>" + body);
        List.of("/spa/", "/spa/deep").forEach(path -> server.route("GET", path, request -> page));
    }

    /** Every cookie, and everything that the page's origin has stored. */
    static String stored(Page page) {
        return page.context().storageState(new BrowserContext.StorageStateOptions().setIndexedDB(true))
                + page.evaluate("JSON.stringify(sessionStorage)");
    }

    @Override
    public void afterEach(ExtensionContext context) {
        server.close();
    }

    /** Answers with the request's Authorization header, under the status 401 for /spa/api/refuse. */
    private static Response echo(Request request) {
        return Response.of(
                        request.variable().equals("refuse") ? 401 : 200,
                        "text/plain",
                        request.header("Authorization").orElse("none"))
                .with("Access-Control-Allow-Origin", "*");
    }
}
