package dev.foyer.client;

import java.net.URI;

/** A code flow under way. Send the person to the URL, and keep the rest private until the callback. */
public record Authorization(URI url, URI redirectUri, String state, String nonce, String verifier) {
    @Override
    public String toString() {
        return "Authorization for " + redirectUri;
    }
}
