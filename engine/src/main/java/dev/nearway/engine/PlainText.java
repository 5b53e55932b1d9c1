package dev.nearway.engine;

import java.util.function.IntFunction;

/** Keeps users' text from steering a terminal, or forging a line of a log. */
public final class PlainText {
    private static final int LINE_START = 700;
    private static final int LINE_END = 200;

    private PlainText() {}

    /** Control characters, Unicode's line breaks, and the marks that turn the order of what follows them round. */
    public static boolean isControl(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    /** Spells each control as JSON would, so JSON on one line still means the same. */
    public static String escaped(String text) {
        return replaced(text, c -> String.format("\\u%04x", c));
    }

    /** Puts a space for each control. */
    public static String blanked(String text) {
        return replaced(text, c -> " ");
    }

    /** A message on one line of bounded length, since a library's may repeat all of its input. Both ends are kept. */
    public static String line(String message) {
        if (message.codePointCount(0, message.length()) <= LINE_START + LINE_END) {
            return blanked(message);
        }
        return blanked(message.substring(0, message.offsetByCodePoints(0, LINE_START)) + "…"
                + message.substring(message.offsetByCodePoints(message.length(), -LINE_END)));
    }

    /** Half of a surrogate pair is replaced too, since no encoding can write it. */
    private static String replaced(String text, IntFunction<String> replacement) {
        StringBuilder plain = new StringBuilder(text.length());
        text.codePoints()
                .forEach(c -> plain.append(
                        isControl(c) || Character.getType(c) == Character.SURROGATE
                                ? replacement.apply(c)
                                : Character.toString(c)));
        return plain.toString();
    }
}
