package dev.foyer.provider;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foyer.common.Failure;
import java.util.Map;

/** Fills in the profile claims that an ID token left out (OpenID Connect Core 5.3). */
final class Userinfo {
    private Userinfo() {}

    static void complete(ObjectNode claims, Backchannel backchannel, String endpoint, String accessToken) {
        if ((claims.has("email") && claims.has("name")) || !accessToken.matches("[!-~]+")) {
            return;
        }
        var reply = backchannel.get(endpoint, Map.of("Authorization", "Bearer " + accessToken));
        var info = reply.json();
        if (reply.status() != 200 || info.isEmpty()) {
            return;
        }
        if (!info.path("sub").equals(claims.path("sub"))) {
            throw Failure.BAD_TOKEN.because("userinfo is about another subject");
        }
        // An address and the word that it is verified must come from the same source.
        if (!claims.has("email")) {
            claims.remove("email_verified");
        } else if (!claims.path("email").equals(info.path("email"))) {
            info.remove("email_verified");
        }
        info.properties().forEach(claim -> claims.putIfAbsent(claim.getKey(), claim.getValue()));
    }
}
