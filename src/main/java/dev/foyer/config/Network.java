package dev.foyer.config;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** An IP address, or a range of them in CIDR notation. */
public record Network(InetAddress base, int prefix) {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern LITERAL =
            Pattern.compile(OCTET + "(\\." + OCTET + "){3}|\\p{XDigit}*:[\\p{XDigit}:.]+");

    static Network parse(String text) {
        var parts = text.split("/", 2);
        var base = address(parts[0]).orElseThrow(() -> Values.expected("IP addresses or ranges such as 192.0.2.0/24"));
        int bits = base.getAddress().length * 8;
        return new Network(
                base, parts.length == 1 ? bits : Values.between(0, bits).apply(parts[1]));
    }

    /** Reads an address literal. It never looks a name up. */
    public static Optional<InetAddress> address(String text) {
        try {
            return LITERAL.matcher(text).matches()
                    ? Optional.of(InetAddress.getByName(text.contains(":") ? "[" + text + "]" : text))
                    : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    public boolean contains(InetAddress address) {
        byte[] mine = base.getAddress();
        byte[] theirs = address.getAddress();
        return mine.length == theirs.length
                && new BigInteger(1, mine).xor(new BigInteger(1, theirs)).bitLength() <= mine.length * 8 - prefix;
    }
}
