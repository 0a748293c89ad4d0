package dev.foyer.store;

/** Whom a query runs for. On PostgreSQL, row-level security shows it nothing more than they may see. */
public record Viewer(UserId user, boolean admin) {
    public static Viewer person(UserId user) {
        return new Viewer(user, false);
    }
}
