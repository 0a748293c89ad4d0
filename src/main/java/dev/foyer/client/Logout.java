package dev.foyer.client;

/** What a logout did. */
public enum Logout {
    /** The session has ended at the server, and the tokens are deleted. */
    REVOKED,
    /** The tokens are deleted. The issuer has no revocation endpoint. */
    FORGOTTEN,
    NOT_SIGNED_IN
}
