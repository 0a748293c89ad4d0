package dev.foyer.simulator;

/** A way to make one provider misbehave, until the faults are cleared. */
public enum Fault {
    WRONG_ISSUER,
    WRONG_AUDIENCE,
    WRONG_AZP,
    WRONG_NONCE,
    /** The callback carries another {@code state}. */
    WRONG_STATE,
    /** No {@code sub}, and no {@code oid}. */
    MISSING_SUBJECT,
    MISSING_ISSUED_AT,
    /** The ID token ran out an hour ago. */
    EXPIRED,
    /** The ID token names the current key and is signed with another. */
    BAD_SIGNATURE,
    ALG_NONE,
    /** The ID token is an HMAC, keyed with the provider's public key. */
    HS256,
    /** Back-channel endpoints answer 503. */
    OUTAGE,
    /** Back-channel requests hang until the faults are cleared, or for a minute. */
    SLOW,
    /** The token reply is over 2 MiB. */
    HUGE_REPLY,
    /** The ID token has no name and no email. */
    PROFILE_IN_USERINFO_ONLY,
    /** As {@link #PROFILE_IN_USERINFO_ONLY}, and userinfo names somebody else. */
    USERINFO_WRONG_SUBJECT,
    /** The callback carries another {@code iss}. */
    WRONG_CALLBACK_ISSUER,
    /** Microsoft signs with a published key whose {@code issuer} is another tenant's. */
    WRONG_KEY_ISSUER
}
