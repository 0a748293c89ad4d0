package dev.foyer.client.store;

import dev.foyer.client.TokenStore;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** Keeps each value, unencrypted, in a file that only its owner can read. */
public final class FileStore implements TokenStore {
    private final Path folder;

    public FileStore(Path folder) {
        this.folder = folder;
    }

    @Override
    public Optional<String> read(String key) {
        return PrivateFiles.read(file(key));
    }

    @Override
    public void write(String key, String value) {
        PrivateFiles.write(file(key), value);
    }

    @Override
    public void delete(String key) {
        PrivateFiles.delete(file(key));
    }

    @Override
    public <T> T locked(String key, Supplier<T> work) {
        return Locks.holding(folder, key, work);
    }

    private Path file(String key) {
        return folder.resolve(PrivateFiles.checked(key) + ".secret");
    }
}
