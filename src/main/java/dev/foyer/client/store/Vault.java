package dev.foyer.client.store;

import dev.foyer.client.AuthException;
import dev.foyer.client.AuthException.Kind;
import dev.foyer.client.Text;
import java.util.Optional;

/** One system's keychain. Names and values are ASCII without spaces or quotes. */
interface Vault {
    /** The longest value of one entry. */
    int capacity();

    Optional<String> get(String name);

    void put(String name, String value);

    /** A missing entry is no failure. */
    void remove(String name);

    static AuthException unavailable(String reason) {
        return Kind.KEYCHAIN_UNAVAILABLE.because(
                "The system keychain is not available: " + Text.printable(reason) + ".");
    }
}
