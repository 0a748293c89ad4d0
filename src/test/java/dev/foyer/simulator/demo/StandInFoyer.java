package dev.foyer.simulator.demo;

import dev.foyer.simulator.http.Response;
import dev.foyer.simulator.http.WebServer;

/** Takes Foyer's place in the demo's tests: it is ready at once, and runs until it is stopped. */
final class StandInFoyer {
    private StandInFoyer() {}

    public static void main(String[] args) {
        WebServer server = new WebServer(Integer.parseInt(System.getenv("FOYER_HTTP_PORT")));
        server.route("GET", "/health/ready", request -> Response.empty(200));
        server.start();
    }
}
