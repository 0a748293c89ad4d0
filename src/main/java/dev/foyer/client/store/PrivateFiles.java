package dev.foyer.client.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foyer.client.AuthException;
import dev.foyer.client.AuthException.Kind;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;

/** Files that only their owner can read. */
public final class PrivateFiles {
    private PrivateFiles() {}

    public static Optional<String> read(Path file) {
        try {
            return Optional.of(new String(Files.readAllBytes(file), UTF_8));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw failure("read", file, e);
        }
    }

    /** Replaces the file in one step, with text that is on the disk by then. */
    public static void write(Path file, String text) {
        try {
            // A temporary file is owner-only from its creation, where there are POSIX permissions.
            var draft = Files.createTempFile(
                    folder(requireNonNull(file.toAbsolutePath().getParent())), ".draft", "");
            try {
                restrictAcl(draft);
                Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw failure("write", file, e);
        }
    }

    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw failure("delete", file, e);
        }
    }

    /** Makes a folder if it is missing, and returns its real path. */
    static Path folder(Path folder) {
        try {
            if (Files.isDirectory(folder)) {
                return folder.toRealPath();
            }
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                var ownerOnly = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
                return Files.createDirectories(folder, ownerOnly).toRealPath();
            }
            return Files.createDirectories(folder).toRealPath();
        } catch (IOException e) {
            throw failure("create the folder", folder, e);
        }
    }

    static String checked(String key) {
        if (!key.matches("[A-Za-z0-9][A-Za-z0-9.-]{0,99}")) {
            throw Kind.MISCONFIGURED.because(
                    "A name in a token store holds up to 100 letters, digits, dots and dashes.");
        }
        return key;
    }

    static AuthException failure(String verb, Path file, IOException cause) {
        if (Thread.currentThread().isInterrupted()) {
            return Kind.CANCELLED.because("Interrupted.", cause);
        }
        var reason = cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
        return Kind.STORE_FAILED.because(
                "Cannot " + verb + " " + file + ": "
                        + requireNonNullElse(reason, "no permission, or something is in the way") + ".",
                cause);
    }

    private static void restrictAcl(Path file) throws IOException {
        var acl = Files.getFileAttributeView(file, AclFileAttributeView.class);
        if (acl != null) {
            acl.setAcl(List.of(AclEntry.newBuilder()
                    .setType(AclEntryType.ALLOW)
                    .setPrincipal(acl.getOwner())
                    .setPermissions(AclEntryPermission.values())
                    .build()));
        }
    }
}
