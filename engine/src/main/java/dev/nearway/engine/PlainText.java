package dev.nearway.engine;

import java.util.function.IntFunction;

/** Keeps users' text from steering a terminal, or forging a line of a log. */
public final class PlainText {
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

    private static String replaced(String text, IntFunction<String> replacement) {
        StringBuilder plain = new StringBuilder(text.length());
        text.chars().forEach(c -> plain.append(isControl(c) ? replacement.apply(c) : Character.toString(c)));
        return plain.toString();
    }
}
