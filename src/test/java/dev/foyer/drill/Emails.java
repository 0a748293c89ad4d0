package dev.foyer.drill;

import dev.foyer.crypto.Secrets;

/** The test kit's own source of addresses would start its servers, and hang when many threads do that at once. */
final class Emails {
    private Emails() {}

    static String fresh() {
        return Secrets.from("abcdefghijklmnopqrstuvwxyz", 12) + "@example.com";
    }
}
