package dev.foyer.bench;

import dev.foyer.simulator.Person;
import dev.foyer.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Locale;
import java.util.stream.IntStream;

/** What both servers run on: one durable PostgreSQL, one simulated provider, and a folder that is removed afterwards. */
final class Bench implements AutoCloseable {
    final Path folder = Files.createTempDirectory("foyer-bench");
    final Postgres postgres = new Postgres();
    final Simulator simulator = Simulator.start(0, Clock.systemUTC());

    Bench() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        postgres.sql("postgres", "CREATE EXTENSION pg_stat_statements");
        IntStream.range(0, Load.CLIENTS)
                .forEach(client -> simulator.add(
                        Person.of("sample.visitor" + client + "@example.com").withName("Sample", "Visitor")));
        var cpu = Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                .filter(line -> line.startsWith("model name"))
                .findFirst()
                .orElse("")
                .replaceFirst(".*: ", "");
        say(
                "%d cores of %s, JDK %s, PostgreSQL %s%n",
                Runtime.getRuntime().availableProcessors(),
                cpu,
                Runtime.version(),
                postgres.sql("postgres", "SHOW server_version"));
    }

    static void say(String format, Object... values) {
        System.out.printf(Locale.ROOT, format + "%n", values);
    }

    Load loadOn(Server server) {
        return new Load(server.usage(), new Usage(postgres.postmaster()));
    }

    /** A Foyer with a database of its own. */
    FoyerServer foyer(String name) throws IOException {
        return new FoyerServer(folder.resolve(name), name, postgres, simulator);
    }

    @Override
    public void close() {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroy);
        simulator.close();
        postgres.close();
        Shell.run("rm", "-rf", folder.toString());
    }
}
