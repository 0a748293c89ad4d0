package dev.foyer.bench;

import dev.foyer.bench.Driver.Operation;
import dev.foyer.config.Settings;
import dev.foyer.crypto.PasswordHasher;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Foyer and Keycloak in turn, and the ratios between them. */
public final class Benchmark {
    private static final int WARM_UP_SECONDS = Integer.getInteger("warm", 90);

    private record Figures(Map<Operation, Load.Sample> samples, double memory, double start) {
        double cpu(Operation operation) {
            return samples.get(operation).serverCpu();
        }
    }

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        try (var bench = new Bench()) {
            Bench.say(Load.Sample.HEADING);
            Figures foyer;
            Load.Sample es256;
            try (var server = bench.foyer()) {
                foyer = measure(bench, server, "Foyer", server::signUpTypists);
                server.settings.put("foyer.token.algorithm", "ES256");
                server.start();
                var driver = new Driver(server.issuer(), "ES256");
                driver.openSessions();
                es256 = sample(bench, server, "Foyer, ES256", driver, Operation.REFRESH);
            }
            double bareHash = bareHashMillis();
            try (var server = new KeycloakServer(bench.folder.resolve("keycloak"), bench.postgres, bench.simulator)) {
                compare(foyer, es256, bareHash, measure(bench, server, "Keycloak", () -> {}));
            }
        }
    }

    /** The first start makes the tables. The starts that are timed come after it, and the last of them takes the load. */
    private static Figures measure(Bench bench, Server server, String name, Runnable prepare) throws Exception {
        server.start();
        prepare.run();
        var starts = DoubleStream.builder();
        for (int run = 0; run < Load.RUNS; run++) {
            server.stop();
            starts.add(server.start());
        }
        var driver = new Driver(server.issuer(), "RS256");
        driver.openSessions();
        var samples = new EnumMap<Operation, Load.Sample>(Operation.class);
        for (var operation : Operation.values()) {
            samples.put(operation, sample(bench, server, name, driver, operation));
        }
        var figures = new Figures(samples, server.usage().residentMebibytes(), Load.median(starts.build()));
        server.stop();
        return figures;
    }

    private static Load.Sample sample(Bench bench, Server server, String name, Driver driver, Operation operation) {
        var sample = bench.loadOn(server).warmAndMeasure(WARM_UP_SECONDS, client -> driver.perform(operation, client));
        Bench.say("%s", sample.row(operation.title, name));
        return sample;
    }

    /** One hash by Foyer's own hasher, in this process, with as many threads asking as in the runs. */
    private static double bareHashMillis() {
        var hasher = new PasswordHasher(Settings.of(Map.of()));
        var self = new Usage(ProcessHandle.current());
        var load = new Load(self, self);
        load.run(Load.WARM_UP_CLIENTS, 5, client -> hasher.hash(Server.PASSWORD));
        return Load.median(DoubleStream.generate(() -> load.run(Load.CLIENTS, 3, client -> hasher.hash(Server.PASSWORD))
                        .serverCpu())
                .limit(Load.RUNS));
    }

    private static void compare(Figures foyer, Load.Sample es256, double bareHash, Figures keycloak) {
        Bench.say("%n| Figure | Foyer | Keycloak | Ratio | Target | |%n|---|---|---|---|---|---|");
        timesLess("Refresh with rotation", foyer.cpu(Operation.REFRESH), keycloak.cpu(Operation.REFRESH), 2.5);
        timesLess("The same with ES256", es256.serverCpu(), keycloak.cpu(Operation.REFRESH), 6);
        Map.of(Operation.PROVIDER, 2.5, Operation.USERINFO, 2.0, Operation.PASSWORD, 1.2).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(target -> timesLess(
                        target.getKey().title,
                        foyer.cpu(target.getKey()),
                        keycloak.cpu(target.getKey()),
                        target.getValue()));
        atMost("The same against the bare hash, ms", foyer.cpu(Operation.PASSWORD), bareHash, 1.3);
        atMost("Resident memory after load, MiB", foyer.memory(), keycloak.memory(), 0.7);
        atMost("Launch to ready, later starts, s", foyer.start(), keycloak.start(), 1);
    }

    private static void timesLess(String figure, double ours, double theirs, double target) {
        Bench.say(
                "| %s, CPU ms | %.3f | %.3f | %.2f times less | %.1f | %s |",
                figure, ours, theirs, theirs / ours, target, theirs / ours >= target ? "met" : "missed");
    }

    private static void atMost(String figure, double ours, double theirs, double target) {
        Bench.say(
                "| %s | %.1f | %.1f | %.2f times | at most %.1f | %s |",
                figure, ours, theirs, ours / theirs, target, ours / theirs <= target ? "met" : "missed");
    }
}
