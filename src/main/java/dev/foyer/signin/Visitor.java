package dev.foyer.signin;

import dev.foyer.account.Challenges;
import dev.foyer.common.Requester;
import dev.foyer.crypto.Binding;
import dev.foyer.session.Terms;

/** Somebody who is signing in: where they are, what ties their steps together, and the session they are to get. */
public record Visitor(Requester requester, Binding binding, Terms terms) {
    public static Visitor browser(Requester requester, Binding cookies) {
        return new Visitor(requester, cookies, Terms.BROWSER);
    }

    public static Visitor app(Requester requester) {
        return new Visitor(requester, Binding.APP, Terms.NATIVE);
    }

    Challenges.Asker asker() {
        return new Challenges.Asker(binding, requester);
    }
}
