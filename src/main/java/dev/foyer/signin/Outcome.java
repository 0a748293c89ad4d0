package dev.foyer.signin;

import dev.foyer.session.Opened;

/** How a sign-in through a provider ended, when it was not refused. */
public sealed interface Outcome {
    /** A new session. */
    record SignedIn(Opened opened) implements Outcome {}

    /** The identity's address belongs to an account. A code has been mailed there, to be entered under this id. */
    record NeedsCode(String linkId) implements Outcome {}

    /** The identity was added to the account that was already signed in. */
    record Linked() implements Outcome {}
}
