package dev.foyer.client.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.jna.FunctionMapper;
import com.sun.jna.LastErrorException;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import com.sun.jna.WString;
import com.sun.jna.ptr.PointerByReference;
import com.sun.jna.win32.StdCallLibrary;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The Windows Credential Manager, through JNA. It never prompts, so no call hangs. */
record WindowsVault(Advapi api, String service) implements Vault {
    private static final int GENERIC = 1;
    private static final int PERSIST_LOCAL_MACHINE = 2;
    private static final int NOT_FOUND = 1168;

    /** The functions of wincred.h. */
    public interface Advapi extends StdCallLibrary {
        boolean credRead(WString target, int type, int flags, PointerByReference credential) throws LastErrorException;

        boolean credWrite(Credential credential, int flags) throws LastErrorException;

        boolean credDelete(WString target, int type, int flags) throws LastErrorException;

        void credFree(Pointer credential);
    }

    /** CREDENTIALW. */
    @Structure.FieldOrder({
        "flags",
        "type",
        "target",
        "comment",
        "writtenLow",
        "writtenHigh",
        "blobSize",
        "blob",
        "persist",
        "attributeCount",
        "attributes",
        "alias",
        "user"
    })
    public static final class Credential extends Structure {
        public int flags;
        public int type;
        public @Nullable WString target;
        public @Nullable WString comment;
        public int writtenLow;
        public int writtenHigh;
        public int blobSize;
        public @Nullable Pointer blob;
        public int persist;
        public int attributeCount;
        public @Nullable Pointer attributes;
        public @Nullable WString alias;
        public @Nullable WString user;

        Credential(@Nullable Pointer memory) {
            super(memory);
        }
    }

    static Vault open(String service) {
        var symbols = Map.of(
                "credRead",
                "CredReadW",
                "credWrite",
                "CredWriteW",
                "credDelete",
                "CredDeleteW",
                "credFree",
                "CredFree");
        FunctionMapper mapper = (library, method) -> requireNonNull(symbols.get(method.getName()));
        try {
            return new WindowsVault(
                    Native.load("Advapi32", Advapi.class, Map.of(Advapi.OPTION_FUNCTION_MAPPER, mapper)), service);
        } catch (LinkageError e) {
            throw Vault.unavailable("Advapi32 cannot be loaded");
        }
    }

    /** CRED_MAX_CREDENTIAL_BLOB_SIZE. */
    @Override
    public int capacity() {
        return 2560;
    }

    @Override
    public Optional<String> get(String name) {
        var found = new PointerByReference();
        if (!call(() -> api.credRead(target(name), GENERIC, 0, found))) {
            return Optional.empty();
        }
        try {
            var credential = new Credential(found.getValue());
            credential.read();
            return Optional.ofNullable(credential.blob)
                    .map(blob -> new String(blob.getByteArray(0, credential.blobSize), UTF_8));
        } finally {
            api.credFree(found.getValue());
        }
    }

    @Override
    public void put(String name, String value) {
        var bytes = value.getBytes(UTF_8);
        try (var blob = new Memory(bytes.length)) {
            blob.write(0, bytes, 0, bytes.length);
            var credential = new Credential(null);
            credential.type = GENERIC;
            credential.target = target(name);
            credential.user = new WString(service);
            credential.persist = PERSIST_LOCAL_MACHINE;
            credential.blob = blob;
            credential.blobSize = bytes.length;
            if (!call(() -> api.credWrite(credential, 0))) {
                throw Vault.unavailable("the Credential Manager did not keep an entry");
            }
        }
    }

    @Override
    public void remove(String name) {
        call(() -> api.credDelete(target(name), GENERIC, 0));
    }

    private WString target(String name) {
        return new WString(service + "/" + name);
    }

    /** False when there is no such entry. */
    private static boolean call(BooleanSupplier function) {
        try {
            return function.getAsBoolean();
        } catch (LastErrorException e) {
            if (e.getErrorCode() == NOT_FOUND) {
                return false;
            }
            throw Vault.unavailable("the Credential Manager gave error " + e.getErrorCode());
        }
    }
}
