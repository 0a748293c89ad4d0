package dev.foyer.common;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Optional;
import java.util.regex.Pattern;

/** An address in the one spelling under which it is stored, compared and mailed. */
public record Email(@JsonValue String value) {
    private static final String LETTER = "\\p{L}\\p{M}\\p{N}";
    private static final String ATOM = "[" + LETTER + "!#$%&'*+/=?^_`{|}~-]+";
    private static final Pattern SHAPE =
            Pattern.compile(ATOM + "(\\." + ATOM + ")*@[" + LETTER + "-]+(\\.[" + LETTER + "-]+)+");

    public static Optional<Email> parse(String typed) {
        var text = Text.trim(typed);
        if (text.length() > 254 || !SHAPE.matcher(text).matches()) {
            return Optional.empty();
        }
        var lower = new StringBuilder();
        text.codePoints().map(Email::lowerCase).forEach(lower::appendCodePoint);
        return Optional.of(new Email(lower.toString()));
    }

    public static Email require(String typed) {
        return parse(typed).orElseThrow(() -> Failure.BAD_REQUEST.saying(Messages.text("invalid.email")));
    }

    /** The Kelvin sign lower-cases to a plain k, which would turn one person's address into another's. */
    private static int lowerCase(int character) {
        int lower = Character.toLowerCase(character);
        return character > 127 && lower <= 127 ? character : lower;
    }

    public String localPart() {
        return value.substring(0, value.lastIndexOf('@'));
    }

    public String domain() {
        return value.substring(value.lastIndexOf('@') + 1);
    }

    @Override
    public String toString() {
        return value;
    }
}
