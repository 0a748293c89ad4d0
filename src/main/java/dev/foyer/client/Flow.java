package dev.foyer.client;

/** The ways to sign in. */
public enum Flow {
    /** The code flow with PKCE and a listener on 127.0.0.1 (RFC 8252). It needs a browser on this machine. */
    LOOPBACK,
    /** Foyer's relay login. The browser may be anywhere. */
    RELAY,
    /** The device authorization grant (RFC 8628). The browser may be anywhere. */
    DEVICE_CODE
}
