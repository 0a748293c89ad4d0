package dev.foyer.store;

import java.sql.SQLException;
import javax.sql.DataSource;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;

/**
 * Keeps H2's file from growing with every commit. H2 reuses a block only when none of its pages is live, and the thread
 * that would move the last ones out is off, because it is also the one that delays writes. No SQL does this online.
 */
final class Compaction {
    private static final int TARGET_FILL_PERCENT = 50;
    private static final int MOST_BYTES = 4 << 20;

    private Compaction() {}

    static void run(DataSource source) {
        try (var connection = source.getConnection();
                var statement = connection.createStatement()) {
            if (connection.isWrapperFor(JdbcConnection.class)
                    && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session
                    && session.getDatabase().isPersistent()
                    && session.getDatabase().getStore().getMvStore().compact(TARGET_FILL_PERCENT, MOST_BYTES)) {
                statement.execute("CHECKPOINT SYNC");
            }
        } catch (SQLException e) {
            throw new IllegalStateException("Compacting failed with SQL state " + e.getSQLState());
        }
    }
}
