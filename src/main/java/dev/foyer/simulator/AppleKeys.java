package dev.foyer.simulator;

import io.jsonwebtoken.Jwts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The keys in the simulated Apple developer account. With a data folder, the main one outlasts a restart. */
final class AppleKeys {
    static final String P8_FILE = "AuthKey_" + Simulator.APPLE_KEY_ID + ".p8";

    private static final String PUBLIC_FILE = "AuthKey_" + Simulator.APPLE_KEY_ID + ".pub";

    private final Map<String, PublicKey> trusted = new ConcurrentHashMap<>();
    private final DataFolder folder;
    private volatile String p8 = "";

    AppleKeys(DataFolder folder) {
        this.folder = folder;
        Optional<String> savedPublic = folder.read(PUBLIC_FILE);
        Optional<String> savedPrivate = folder.read(P8_FILE);
        if (savedPublic.isPresent() && savedPrivate.isPresent()) {
            trust(Simulator.APPLE_KEY_ID, decode(savedPublic.get()));
            p8 = savedPrivate.get();
        } else {
            replace();
        }
    }

    String p8() {
        return p8;
    }

    Optional<PublicKey> find(String keyId) {
        return Optional.ofNullable(trusted.get(keyId));
    }

    void trust(String keyId, PublicKey key) {
        trusted.put(keyId, key);
    }

    synchronized String replace() {
        KeyPair pair = Jwts.SIG.ES256.keyPair().build();
        trust(Simulator.APPLE_KEY_ID, pair.getPublic());
        p8 = "-----BEGIN PRIVATE KEY-----\n" + encode(pair.getPrivate()) + "\n-----END PRIVATE KEY-----\n";
        folder.write(PUBLIC_FILE, encode(pair.getPublic()));
        folder.write(P8_FILE, p8);
        return p8;
    }

    private static String encode(Key key) {
        return Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key.getEncoded());
    }

    private static PublicKey decode(String text) {
        try {
            return KeyFactory.getInstance("EC")
                    .generatePublic(
                            new X509EncodedKeySpec(Base64.getMimeDecoder().decode(text)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new UncheckedIOException(
                    PUBLIC_FILE + " is damaged; delete it to get a new key", new IOException(e.getMessage(), e));
        }
    }
}
