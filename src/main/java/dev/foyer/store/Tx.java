package dev.foyer.store;

import dev.foyer.common.Email;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.argument.Argument;
import org.jdbi.v3.core.statement.SqlStatement;
import org.jspecify.annotations.Nullable;

/** One unit of work on one connection. Values always travel as parameters. */
public final class Tx {
    private final List<Runnable> afterCommit = new ArrayList<>();
    private final Handle handle;

    Tx(Handle handle) {
        this.handle = handle;
    }

    /** Returns the number of rows changed. */
    public int update(String sql, @Nullable Object... values) {
        return bind(handle.createUpdate(sql), values).execute();
    }

    public <T> List<T> list(String sql, Function<Row, T> reader, @Nullable Object... values) {
        return bind(handle.createQuery(sql), values)
                .map((results, context) -> reader.apply(new Row(results)))
                .list();
    }

    public <T> Optional<T> one(String sql, Function<Row, T> reader, @Nullable Object... values) {
        return list(sql, reader, values).stream().findFirst();
    }

    public boolean exists(String sql, @Nullable Object... values) {
        return one(sql, row -> true, values).isPresent();
    }

    /** Counts the rows of a {@code FROM} clause. */
    public int count(String from, @Nullable Object... values) {
        return one("SELECT CAST(count(*) AS integer) AS n FROM " + from, row -> row.number("n"), values)
                .orElse(0);
    }

    /** Runs once the work is committed, and not at all if it is rolled back. */
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    void committed() {
        afterCommit.forEach(Runnable::run);
    }

    private static <S extends SqlStatement<S>> S bind(S statement, @Nullable Object[] values) {
        for (int i = 0; i < values.length; i++) {
            var value = plain(values[i]);
            statement.bind(i, (Argument) (position, prepared, context) -> prepared.setObject(position, value));
        }
        return statement;
    }

    private static @Nullable Object plain(@Nullable Object value) {
        return switch (value) {
            case null -> null;
            case Id id -> id.value();
            case Email email -> email.value();
            case Enum<?> constant -> constant.name();
            case Instant instant -> instant.truncatedTo(ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
            default -> value;
        };
    }
}
