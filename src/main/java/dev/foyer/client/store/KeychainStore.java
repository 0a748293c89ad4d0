package dev.foyer.client.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.client.Platform;
import dev.foyer.client.Text;
import dev.foyer.client.TokenStore;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * Keeps values in the macOS Keychain, the Windows Credential Manager or the Linux Secret Service.
 *
 * <p>An entry is small, so a long value is split. The first entry reads {@code stamp:count:part} and is written last;
 * the others have the stamp in their names. So a write that fails half way leaves the old value whole.
 */
public final class KeychainStore implements TokenStore {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final int HEADER_ROOM = 20;
    private static final int READ_TRIES = 3;

    private record Head(String stamp, int count, String part) {}

    private final Vault vault;
    private final Path folder;

    KeychainStore(Vault vault, Path folder) {
        this.vault = vault;
        this.folder = folder;
    }

    /** This system's keychain, with entries under the application's name and locks in its config folder. */
    public static KeychainStore of(String application) {
        var platform = Platform.current();
        return of(application, platform.configFolder(application), platform);
    }

    /** The folder holds the locks. Each folder has entries of its own, so no entry is ever under two locks. */
    public static KeychainStore of(String application, Path folder, Platform platform) {
        var service = PrivateFiles.checked(application);
        if (platform.isWindows()) {
            return new KeychainStore(WindowsVault.open(service), folder);
        }
        return new KeychainStore(
                platform.isMac()
                        ? new MacVault(new Tool(platform, "security", TIMEOUT), service)
                        : new SecretServiceVault(new Tool(platform, "secret-tool", TIMEOUT), service),
                folder);
    }

    @Override
    public Optional<String> read(String key) {
        var name = name(key);
        // A part is missing when another process has replaced the value since its head was read.
        for (int attempt = 0; attempt < READ_TRIES; attempt++) {
            var head = head(name);
            var value = head.flatMap(found -> joined(name, found));
            if (head.isEmpty() || value.isPresent()) {
                return value;
            }
        }
        return Optional.empty();
    }

    @Override
    public void write(String key, String value) {
        var name = name(key);
        var old = head(name);
        var text = Base64.getUrlEncoder().withoutPadding().encodeToString(value.getBytes(UTF_8));
        int size = vault.capacity() - HEADER_ROOM;
        var head = new Head(
                UUID.randomUUID().toString().substring(0, 8),
                Math.max(1, Math.ceilDiv(text.length(), size)),
                slice(text, 0, size));
        for (int i = 1; i < head.count(); i++) {
            vault.put(partName(name, head, i), slice(text, i, size));
        }
        vault.put(name, head.stamp() + ":" + head.count() + ":" + head.part());
        old.ifPresent(replaced -> removeParts(name, replaced));
    }

    @Override
    public void delete(String key) {
        var name = name(key);
        head(name).ifPresent(head -> removeParts(name, head));
        vault.remove(name);
    }

    @Override
    public <T> T locked(String key, Supplier<T> work) {
        return Locks.holding(folder, key, work);
    }

    private String name(String key) {
        return PrivateFiles.checked(key) + "."
                + Text.fingerprint(PrivateFiles.folder(folder).toString());
    }

    private Optional<Head> head(String name) {
        return vault.get(name)
                .filter(entry -> entry.matches("\\w+:\\d{1,4}:[\\w-]*"))
                .map(entry -> entry.split(":", 3))
                .map(fields -> new Head(fields[0], Integer.parseInt(fields[1]), fields[2]));
    }

    private Optional<String> joined(String name, Head head) {
        var text = new StringBuilder(head.part());
        for (int i = 1; i < head.count(); i++) {
            var part = vault.get(partName(name, head, i));
            if (part.isEmpty()) {
                return Optional.empty();
            }
            text.append(part.get());
        }
        try {
            return Optional.of(new String(Base64.getUrlDecoder().decode(text.toString()), UTF_8));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private void removeParts(String name, Head head) {
        for (int i = 1; i < head.count(); i++) {
            vault.remove(partName(name, head, i));
        }
    }

    private static String partName(String name, Head head, int index) {
        return name + "." + head.stamp() + "." + index;
    }

    private static String slice(String text, int index, int size) {
        return text.substring(index * size, Math.min(text.length(), (index + 1) * size));
    }
}
