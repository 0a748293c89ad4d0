package dev.foyer.client.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.LastErrorException;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.ptr.PointerByReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The Credential Manager's functions over a map, with its size limit and its layout in 64-bit memory. */
final class StandInAdvapi implements WindowsVault.Advapi {
    private static final int BLOB_SIZE_AT = 32;
    private static final int BLOB_AT = 40;
    private static final int SIZE = 80;

    final Map<String, byte[]> entries = new HashMap<>();
    int writesLeft = Integer.MAX_VALUE;
    private Memory lent;

    @Override
    public boolean credRead(WString target, int type, int flags, PointerByReference credential) {
        assertThat(lent).as("the last credential was freed").isNull();
        var blob = existing(entries.get(target.toString()));
        lent = new Memory(SIZE + blob.length);
        lent.clear();
        lent.write(SIZE, blob, 0, blob.length);
        lent.setInt(BLOB_SIZE_AT, blob.length);
        lent.setPointer(BLOB_AT, lent.share(SIZE));
        credential.setValue(lent);
        return true;
    }

    @Override
    public boolean credWrite(WindowsVault.Credential credential, int flags) {
        assertThat(credential.size()).isEqualTo(SIZE);
        assertThat(credential.blobSize).isLessThanOrEqualTo(2560);
        if (writesLeft-- <= 0) {
            throw new LastErrorException(8);
        }
        entries.put(credential.target.toString(), credential.blob.getByteArray(0, credential.blobSize));
        return true;
    }

    @Override
    public boolean credDelete(WString target, int type, int flags) {
        existing(entries.remove(target.toString()));
        return true;
    }

    @Override
    public void credFree(Pointer credential) {
        lent.close();
        lent = null;
    }

    private static byte[] existing(byte[] entry) {
        return Optional.ofNullable(entry).orElseThrow(() -> new LastErrorException(1168));
    }
}
