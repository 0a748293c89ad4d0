package dev.foyer.account;

import dev.foyer.common.Email;
import dev.foyer.common.Failure;
import dev.foyer.common.Text;
import dev.foyer.config.Catalog;
import dev.foyer.config.Settings;
import dev.foyer.provider.Profile;
import dev.foyer.store.Id;
import dev.foyer.store.Paging;
import dev.foyer.store.Row;
import dev.foyer.store.Tx;
import dev.foyer.store.UserId;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code users} table. */
@ApplicationScoped
public class Users {
    /** For a query that joins this table as {@code u}, and then calls {@link #read}. */
    public static final String COLUMNS =
            "u.id AS account_id, u.username, u.name, u.email, u.verified_email, u.roles, u.disabled, u.created_at";

    private static final String SELECT = selectFrom("users");
    private static final String STARTS_WITH = "(username LIKE ? OR email LIKE ? OR lower(name) LIKE ?)";

    private final Settings settings;
    private final Clock clock;

    @Inject
    public Users(Settings settings, Clock clock) {
        this.settings = settings;
        this.clock = clock;
    }

    public Optional<User> find(Tx tx, UserId id) {
        return tx.one(SELECT + "id = ?", this::read, id);
    }

    /** Holds the row until the transaction ends. Every change to an account starts here, so changes take turns. */
    public User lock(Tx tx, UserId id) {
        return tx.one(SELECT + "id = ? FOR UPDATE", this::read, id)
                .orElseThrow(() -> Failure.NOT_FOUND.because("no user " + id));
    }

    /** Locks the person who has this identity. They may have unlinked it while the lock was awaited. */
    Optional<User> lockHolder(Tx tx, String provider, String subject) {
        return tx.one(
                SELECT + "id = (SELECT user_id FROM identities WHERE provider = ? AND subject = ?) FOR UPDATE",
                this::read,
                provider,
                subject);
    }

    public Optional<User> ownerOf(Tx tx, Email email) {
        return tx.one(SELECT + "verified_email = ?", this::read, email);
    }

    /** By id, or by the start of a username, an address or a name. */
    public Paging.Slice<User> search(Tx tx, String query, Paging paging) {
        var text = Text.trim(query).toLowerCase(Locale.ROOT);
        var id = Id.parse(text);
        if (id.isPresent()) {
            return paging.read(tx, SELECT + "id = ?", this::read, id.get());
        }
        if (text.isEmpty()) {
            return paging.read(tx, SELECT + "TRUE", this::read);
        }
        var prefix = text.replaceAll("[\\\\%_]", "\\\\$0") + "%";
        // A common prefix fills a page from the next few users. A rare one must come from the indexes of prefixes:
        // without the OFFSET, PostgreSQL may take it for common, and walk the whole table in the order of ids.
        var nearby = selectFrom("(SELECT * FROM users WHERE id < ? ORDER BY id DESC LIMIT 5000)") + STARTS_WITH;
        var indexed = selectFrom("(SELECT * FROM users WHERE " + STARTS_WITH + " OFFSET 0 ROWS)") + "TRUE";
        var page = paging.read(tx, nearby, this::read, paging.before(), prefix, prefix, prefix);
        return page.next() != null ? page : paging.read(tx, indexed, this::read, prefix, prefix, prefix);
    }

    private static String selectFrom(String rows) {
        return "SELECT u.id, " + COLUMNS + " FROM " + rows + " u WHERE ";
    }

    public User create(Tx tx, Profile profile) {
        var id = new UserId(Id.next());
        var username = Usernames.candidates(profile)
                .filter(name -> !isTaken(tx, name))
                .findFirst()
                .orElseThrow();
        var verified = profile.emailVerified() ? profile.email() : null;
        if (verified != null) {
            dropUnverified(tx, verified);
        }
        tx.change(
                "INSERT INTO users (id, username, name, email, verified_email, roles, disabled, created_at) VALUES (?, ?, ?, ?, ?, '', FALSE, ?)",
                id,
                username,
                profile.name(),
                profile.email(),
                verified,
                clock.instant());
        return find(tx, id).orElseThrow();
    }

    public void setName(Tx tx, UserId id, @Nullable String name) {
        tx.change("UPDATE users SET name = ? WHERE id = ?", name, id);
    }

    public void setUsername(Tx tx, User user, String username) {
        if (!username.equals(user.username()) && isTaken(tx, username)) {
            throw Failure.USERNAME_TAKEN.because("the username is taken");
        }
        tx.change("UPDATE users SET username = ? WHERE id = ?", username, user.id());
    }

    public void setVerifiedEmail(Tx tx, UserId id, Email email) {
        if (ownerOf(tx, email).filter(owner -> !owner.id().equals(id)).isPresent()) {
            throw Failure.EMAIL_IN_USE.because("another account verified the address first");
        }
        dropUnverified(tx, email);
        tx.change("UPDATE users SET email = ?, verified_email = ? WHERE id = ?", email, email, id);
    }

    public void setRoles(Tx tx, UserId id, List<String> roles) {
        tx.change("UPDATE users SET roles = ? WHERE id = ?", String.join(" ", roles), id);
    }

    public void setDisabled(Tx tx, UserId id, boolean disabled) {
        tx.change("UPDATE users SET disabled = ? WHERE id = ?", disabled, id);
    }

    public void delete(Tx tx, UserId id) {
        tx.change("DELETE FROM users WHERE id = ?", id);
    }

    /** Whether {@code foyer.admins} makes this person an admin, whatever their stored roles say. */
    public boolean isListedAdmin(UserId id, @Nullable Email verified) {
        var admins = settings.get(Catalog.ADMINS);
        return admins.contains(id.toString()) || (verified != null && admins.contains(verified.value()));
    }

    public User read(Row row) {
        var id = row.user("account_id");
        var verified = row.emailOrNull("verified_email");
        var roles = new LinkedHashSet<>(List.of(User.USER));
        roles.addAll(Text.words(row.text("roles")));
        if (isListedAdmin(id, verified)) {
            roles.add(User.ADMIN);
        }
        return new User(
                id,
                row.text("username"),
                row.textOrNull("name"),
                row.emailOrNull("email"),
                verified != null,
                List.copyOf(roles),
                row.flag("disabled"),
                row.instant("created_at"));
    }

    private static boolean isTaken(Tx tx, String username) {
        return tx.exists("SELECT 1 FROM users WHERE username = ?", username);
    }

    /** Once its owner arrives, an address leaves the accounts that only claimed it. */
    private static void dropUnverified(Tx tx, Email email) {
        tx.change("UPDATE users SET email = NULL WHERE email = ? AND verified_email IS NULL", email);
    }
}
