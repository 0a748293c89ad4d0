package dev.foyer.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Small helpers for text. */
public final class Text {
    private static final int MOST_SHOWN = 400;

    private Text() {}

    /** Somebody else's text as one short line that cannot steer a terminal. */
    public static String printable(String text) {
        var line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+", " ")
                .strip();
        return line.length() > MOST_SHOWN ? line.substring(0, MOST_SHOWN) + "..." : line;
    }

    /** A short name for any text, safe in a file name. */
    public static String fingerprint(String text) {
        return HexFormat.of().formatHex(sha256(text), 0, 12);
    }

    static byte[] sha256(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
