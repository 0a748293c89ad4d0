package dev.foyer.store;

import static java.util.Objects.requireNonNullElse;

import dev.foyer.common.Failure;
import dev.foyer.config.Settings;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.SqlStatements;
import org.jdbi.v3.core.statement.TemplateEngine;
import org.jspecify.annotations.Nullable;

/** Runs work against the database, as the service or for one viewer. */
public final class Database implements AutoCloseable {
    private static final int TRIES = 12;
    private static final Set<String> LOST_A_RACE = Set.of("23505", "40001", "40P01", "90131");
    private static final Pattern UNREACHABLE = Pattern.compile("08...|53...|57...|25006|28...|3D000|HYT00|90098|90121");

    private final Connections connections;
    private final Jdbi jdbi;
    private final ReentrantLock h2Turn = new ReentrantLock(true);

    public Database(Settings settings) {
        connections = Connections.open(settings);
        jdbi = Jdbi.create(connections.source());
        jdbi.getConfig(SqlStatements.class).setTemplateEngine(TemplateEngine.NOP);
    }

    /** Reads as the service. */
    public <T> T read(Function<Tx, T> work) {
        return connections.serviceByDefault()
                ? guarded(() -> jdbi.withHandle(handle -> work.apply(new Tx(handle))))
                : guarded(() -> transaction(null, false, work));
    }

    /** Reads as the service, with a plan made for these very values. A cached plan would scan for a rare prefix. */
    public <T> T search(Function<Tx, T> work) {
        return guarded(() -> transaction(null, false, tx -> {
            if (connections.isPostgres()) {
                tx.update("SET LOCAL plan_cache_mode = force_custom_plan");
            }
            return work.apply(tx);
        }));
    }

    /** Reads what one person may see. */
    public <T> T readAs(Viewer viewer, Function<Tx, T> work) {
        return guarded(() -> transaction(viewer, false, work));
    }

    /**
     * Writes as the service, durably. Work that loses a race for a unique value runs again from its start and then sees
     * the winner's rows, so it must have no effect outside the transaction.
     */
    public <T> T write(Function<Tx, T> work) {
        return guarded(() -> inTurn(() -> transaction(null, true, work)));
    }

    public void run(Consumer<Tx> work) {
        write(tx -> {
            work.accept(tx);
            return true;
        });
    }

    public Schema schema() {
        return new Schema(connections, this);
    }

    @Override
    public void close() {
        connections.close();
    }

    /**
     * H2 takes one write at a time. While other threads were writing too, a commit that had been synced was seen to be
     * missing after a SIGKILL.
     */
    <T> T inTurn(Supplier<T> writing) {
        if (connections.isPostgres()) {
            return writing.get();
        }
        h2Turn.lock();
        try {
            return writing.get();
        } finally {
            h2Turn.unlock();
        }
    }

    private <T> T transaction(@Nullable Viewer viewer, boolean writes, Function<Tx, T> work) {
        var committing = new AtomicBoolean();
        try (var handle = jdbi.open()) {
            var tx = new Tx(handle);
            T result = handle.inTransaction(ignored -> {
                assume(tx, viewer);
                T done = work.apply(tx);
                committing.set(writes);
                return done;
            });
            if (writes && !connections.isPostgres()) {
                // A commit in H2 reaches the operating system, but not the disk.
                handle.execute("CHECKPOINT SYNC");
            }
            tx.committed();
            return result;
        } catch (JdbiException e) {
            // A client that took this for "nothing happened" might repeat a refresh token that has been used.
            if (committing.get() && UNREACHABLE.matcher(state(e)).matches()) {
                throw Failure.IN_DOUBT
                        .because("the database went away during a commit: " + state(e))
                        .retryAfter(Duration.ofSeconds(2));
            }
            throw e;
        }
    }

    /** The role lasts for this transaction alone, so it cannot reach the next user of a pooled connection. */
    private void assume(Tx tx, @Nullable Viewer viewer) {
        if (connections.isPostgres() && (viewer != null || !connections.serviceByDefault())) {
            tx.exists(
                    "SELECT set_config('foyer.role', ?, true), set_config('foyer.user_id', ?, true)",
                    viewer == null ? "service" : viewer.admin() ? "admin" : "person",
                    viewer == null ? "" : viewer.user().toString());
        }
    }

    /** Drivers quote the offending values in their messages, so only the state code gets out. */
    private static <T> T guarded(Supplier<T> work) {
        for (int tried = 1; ; tried++) {
            try {
                return work.get();
            } catch (JdbiException e) {
                var state = state(e);
                if (e instanceof ConnectionException
                        || UNREACHABLE.matcher(state).matches()) {
                    throw Failure.UNAVAILABLE
                            .because("the database is unreachable: " + state)
                            .retryAfter(Duration.ofSeconds(2));
                }
                if (tried == TRIES || !LOST_A_RACE.contains(state)) {
                    var failure = new IllegalStateException("A statement failed with SQL state " + state);
                    failure.setStackTrace(e.getStackTrace());
                    throw failure;
                }
            }
        }
    }

    private static String state(Throwable failure) {
        for (var cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql) {
                // A pool that has closed a broken connection reports no state.
                return requireNonNullElse(sql.getSQLState(), "08003");
            }
        }
        return "unknown";
    }
}
