package dev.foyer.drill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.testing.Agent;
import dev.foyer.testing.Foyer;
import java.util.List;
import java.util.Map;

/** Foyer below the root of its host: at a context path, and under a prefix that the proxy strips. */
record SubPaths(Yard yard) {
    private static final String PATH = "/id";

    void run() throws Exception {
        var keeping = yard.nginx();
        var atContext = yard.server()
                .set(Map.of("foyer.public-url", keeping.url() + PATH, "FOYER_CONTEXT_ROOT", PATH))
                .start();
        var stripping = yard.nginx();
        var atRoot = yard.server()
                .set(Map.of("foyer.public-url", stripping.url() + PATH))
                .start();

        keeping.start(List.of(atContext.awaitReady()), SubPaths::belowPath);
        // Readiness is served at the server's root, and may come a moment before the context path opens.
        atContext.await(
                "the context path opens",
                () -> atContext.agent().get(PATH + "/auth/providers").status() == 200);
        check(keeping.url() + PATH);
        for (var route : List.of("/metrics", "/metrics/", "/metrics?scope=base")) {
            atContext.agent().get(route).expect(404);
        }
        yard.say("at a context path: every flow works, and the server's root has no /metrics");

        stripping.start(
                List.of(atRoot.awaitReady()), site -> belowPath(site).replace("http://foyer;", "http://foyer/;"));
        check(stripping.url() + PATH);
        yard.say("under a proxy's prefix: every flow works");
    }

    private static String belowPath(String site) {
        return site.replace("location / ", "location " + PATH + "/ ");
    }

    private void check(String url) {
        new Flows(yard, url).all();
        var anybody = new Agent(url);
        assertThat(anybody.get("/signin").header("Set-Cookie"))
                .startsWith("__Secure-")
                .contains("; Path=" + PATH + ";");
        assertThat(anybody.get("/").location()).isEqualTo(url + "/account");
        assertThat(anybody.get("/.well-known/openid-configuration").member("jwks_uri"))
                .isEqualTo(url + "/oauth/jwks");
        anybody.get("/metrics").expect(401);
        assertThat(anybody.bearer(Foyer.METRICS_TOKEN)
                        .get("/metrics")
                        .expect(200)
                        .body())
                .contains("foyer_signins_total");
    }
}
