package dev.nearway.connectors.maps;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Spoils a good file in a few places, in the ways that break parsers. */
final class Damage {
    private static final List<String> ODDITIES = List.of(
            "",
            "-1",
            "0",
            "1",
            "2",
            "6",
            "NaN",
            "Infinity",
            "1e308",
            "1e-320",
            "99999999999999999999",
            "-7",
            ":",
            "_",
            ",",
            "\"",
            "<",
            "&#10;",
            "&#27;",
            "\n",
            "\0",
            "\u00ff",
            "in",
            ":x_0",
            ":x_1_0",
            "in_0",
            "way",
            "via",
            "x".repeat(300));
    private static final Pattern WORD = Pattern.compile("[-:\\w.]+");

    private Damage() {}

    static byte[] to(byte[] whole, Random random) {
        String text = new String(whole, StandardCharsets.ISO_8859_1);
        for (int count = 1 + random.nextInt(3); count > 0 && !text.isEmpty(); count--) {
            text = random.nextInt(4) == 0
                    ? toAByte(text, random)
                    : random.nextInt(4) == 0 ? toALine(text, random) : toAWord(text, random);
        }
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static byte[] toBytes(byte[] whole, Random random) {
        return toAByte(new String(whole, StandardCharsets.ISO_8859_1), random).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String toAByte(String text, Random random) {
        int at = random.nextInt(text.length());
        return text.substring(0, at)
                + (char) random.nextInt(256)
                + (random.nextInt(8) == 0 ? "" : text.substring(at + 1));
    }

    private static String toALine(String text, Random random) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        lines.set(random.nextInt(lines.size()), random.nextBoolean() ? "" : lines.get(random.nextInt(lines.size())));
        return String.join("\n", lines);
    }

    /** In XML a value, so that most files get past the XML parser. */
    private static String toAWord(String text, Random random) {
        List<MatchResult> words = WORD.matcher(text)
                .results()
                .filter(word -> !text.startsWith("<") || text.startsWith("\"", word.start() - 1))
                .toList();
        if (words.isEmpty()) {
            return text;
        }
        MatchResult word = words.get(random.nextInt(words.size()));
        String other = random.nextBoolean()
                ? words.get(random.nextInt(words.size())).group()
                : ODDITIES.get(random.nextInt(ODDITIES.size()));
        return text.substring(0, word.start()) + other + text.substring(word.end());
    }
}
