package dev.nearway.connectors.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Changes a valid input in a few places, in the ways that break parsers. */
public final class Mutator {
    private static final List<String> ODD_WORDS = List.of("""
            -1 0 1 2 6 -7 13 24 60 90 181 0.5 -0 NaN Infinity 1e308 -1e308 1e-320 1e999999999 1e-999999999 1e9999999999 0x1p3 1d
            2147483647 2147483648 9223372036854775807 -9223372036854775808 99999999999999999999 99999999 null true [] {} ""
            &#10; &#27; \\u001b \\ud800 in :x_0 :x_1_0 in_0 way via""".split("\\s+"));
    private static final String SYMBOLS = "0199-+.,;:/_@%() \t\n\r\"'<>&=[]{}\\eTZ\0\033\377\303";
    private static final Pattern WORD = Pattern.compile("\\w++(?:\\.\\d++)?");
    /** Enough to overflow the stack of a parser that recurses, and to show one that takes quadratic time. */
    private static final int LONG_RUN = 40_000;

    private Mutator() {}

    public static byte[] mutate(String sample, Random random) {
        return mutate(sample.getBytes(UTF_8), random);
    }

    public static byte[] mutate(byte[] sample, Random random) {
        StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty() && text.length() < LONG_RUN; edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(random.nextBoolean() ? 2 : 12));
            switch (random.nextInt(20)) {
                case 0 -> text.delete(at, end);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 2 -> text.setCharAt(at, (char) random.nextInt(256));
                case 3 -> text.setLength(at);
                case 4 -> text.insert(at, text.substring(at, end).repeat(LONG_RUN / (end - at)));
                case 5, 6 -> replaceLine(text, random);
                case 7, 8, 9 ->
                    text.replace(at, at + random.nextInt(2), "" + SYMBOLS.charAt(random.nextInt(SYMBOLS.length())));
                default -> replaceWord(text, random);
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private static void replaceLine(StringBuilder text, Random random) {
        List<String> lines = new ArrayList<>(text.toString().lines().toList());
        lines.set(random.nextInt(lines.size()), random.nextBoolean() ? "" : pick(lines, random));
        text.replace(0, text.length(), String.join("\n", lines));
    }

    /** In XML a value, so that most files get past the XML parser. */
    private static void replaceWord(StringBuilder text, Random random) {
        List<MatchResult> words = WORD.matcher(text.toString())
                .results()
                .filter(word -> text.charAt(0) != '<' || "</ ".indexOf(text.charAt(word.start() - 1)) < 0)
                .toList();
        if (!words.isEmpty()) {
            MatchResult word = pick(words, random);
            String other =
                    switch (random.nextInt(12)) {
                        case 0 -> "";
                        case 1 ->
                            word.group()
                                    .repeat(1
                                            + (random.nextBoolean() ? 300 : LONG_RUN)
                                                    / word.group().length());
                        case 2, 3, 4, 5 -> pick(words, random).group();
                        default -> pick(ODD_WORDS, random);
                    };
            text.replace(word.start(), word.end(), other);
        }
    }

    public static <T> T pick(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
