package dev.nearway.connectors.feeds;

import static dev.nearway.engine.BadInputException.quote;
import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.text.Column;
import dev.nearway.connectors.text.Dialect;
import dev.nearway.connectors.text.Numbers;
import dev.nearway.connectors.text.Progress;
import dev.nearway.engine.BadInputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes attributes of the numbers in one file's further columns or properties. They are extras, so nothing in them ever
 * rejects a record: what cannot be used is left out, with a note.
 */
final class AttributeColumns {
    /** Holds several, as a JSON object or as {@code seats=7;battery=42}. */
    static final Column PACKED = Column.optional("attributes");

    private static final int MOST_A_RECORD = 32;
    private static final int MOST_NAMES = 200;

    /** So that no name has more than 256 bytes. */
    private static final int LONGEST_NAME = 85;

    private static final Pattern NUMBER =
            Pattern.compile("([-+\u2212]?[.,]?\\d[\\d.,'\u2019\\h]{0,40}?(?:[eE][-+]?\\d+)?)\\h*%?");
    private static final Pattern UNIT = Pattern.compile("(?<=\\S)\\h*+(\\(.{0,256}\\)|\\[.{0,256}]|%)$");
    private static final Pattern BLANK = Pattern.compile("(?i)|-|#?n/?a|nan|null|none|\\\\N");
    private static final Pattern ENTRY = Pattern.compile(
            "(?:^|[\\s{,;|])(?:\"([^\"]{1,85})\"|'([^']{1,85})'|([^\\s{,;|=:\"']{1,85}))\\s*+(?:=>|[=:])\\s*+[\"']?(-?\\d++(?:\\.\\d++)?(?:[eE][-+]?\\d{1,2})?)[\"']?(?=$|[\\s},;|])");

    /** Digits that measure nothing: a column that has no name of its own, numbers the rows, or is part of an address. */
    private static final Pattern LABEL = Pattern.compile(
            "|(unnamed|column|field)\\d+|\\d+|index|row|fid|gid|tel|fax|mobile|.*(phone(number)?|zip(code)?|post(al)?code|housenumber)");

    private final FeedFile file;
    private final Progress progress;
    private final Numbers numbers;
    private final Set<String> otherKeys;
    private final String packedKey;
    private final boolean isOff;
    private final Map<String, Candidate> candidates = new HashMap<>();
    private final Map<String, String> sources = new LinkedHashMap<>();
    private final Set<String> noted = new HashSet<>();

    /** One record's columns or properties. */
    interface Cells {
        /** Gives each name as it is written, with its text. */
        void forEach(BiConsumer<String, String> action);
    }

    /** A column that may hold an attribute. */
    private static final class Candidate {
        /** Null if the column has another meaning. */
        @Nullable
        String attribute;

        boolean isPacked;

        /** Numbers less other texts, in the sample. */
        int balance;
    }

    AttributeColumns(FeedFile file, Numbers numbers, Progress progress) {
        this.file = file;
        this.numbers = numbers;
        this.progress = progress;
        Dialect dialect = file.settings().dialect();
        isOff = dialect.omits(PACKED);
        packedKey = isOff ? "" : dialect.keysOf(PACKED).stream().findFirst().orElse(PACKED.name());
        otherKeys = Stream.concat(
                        Stream.concat(
                                        ObjectColumns.of(requireNonNull(file.topic())).stream(),
                                        Stream.of(ObjectColumns.EXPIRES))
                                .flatMap(column -> column.keys().stream()),
                        dialect.columns().values().stream().map(Column::key))
                .collect(Collectors.toSet());
    }

    /** A column in which the first records mostly have text stays text, also where a name happens to be a number. */
    void sample(Cells cells) {
        cells.forEach((name, text) -> {
            if (!BLANK.matcher(text).matches()) {
                candidate(name).balance += NUMBER.matcher(text).matches() ? 1 : -1;
            }
        });
    }

    private Candidate candidate(String name) {
        Candidate known = candidates.get(name);
        if (known != null) {
            return known;
        }
        Candidate candidate = new Candidate();
        String key = Column.key(name);
        if (!isOff && candidates.size() < MOST_NAMES && name.length() <= LONGEST_NAME) {
            candidates.put(name, candidate);
            candidate.isPacked = key.equals(packedKey);
            if (!candidate.isPacked
                    && !otherKeys.contains(key)
                    && !LABEL.matcher(key).matches()
                    && !name.startsWith("@")) {
                candidate.attribute = attributeOf(name);
            }
        }
        return candidate;
    }

    /** Capitals and a unit are only a heading's style, while batteryLevel is spelt so on purpose. */
    private static String attributeOf(String heading) {
        String name = UNIT.matcher(heading).replaceFirst("");
        return Character.isUpperCase(name.charAt(0)) ? name.toLowerCase(Locale.ROOT) : name;
    }

    /** Null if it has none. */
    @Nullable
    Map<String, Double> read(long line, Cells cells) {
        Map<String, Double> found = new LinkedHashMap<>();
        cells.forEach((name, text) -> {
            Candidate candidate = candidate(name);
            if (candidate.isPacked) {
                unpack(text, entry -> add(found, line, name, entry.getKey(), entry.getValue()));
            } else if (candidate.attribute != null
                    && candidate.balance >= 0
                    && !BLANK.matcher(text).matches()) {
                try {
                    Matcher number = NUMBER.matcher(text);
                    add(
                            found,
                            line,
                            name,
                            candidate.attribute,
                            numbers.parse(name, number.matches() ? number.group(1) : text));
                } catch (BadInputException problem) {
                    note(name, line, problem.getMessage() + ", so this record and others like it lack that attribute");
                }
            }
        });
        return found.isEmpty() ? null : found;
    }

    private static void unpack(String text, Consumer<Map.Entry<String, Double>> action) {
        ENTRY.matcher(text).results().forEach(entry -> {
            String name = entry.group(entry.group(1) != null ? 1 : entry.group(2) != null ? 2 : 3);
            double value = Double.parseDouble(entry.group(4));
            if (Double.isFinite(value)) {
                action.accept(Map.entry(name, value));
            }
        });
    }

    private void add(Map<String, Double> found, long line, String column, String attribute, double value) {
        if (found.containsKey(attribute)) {
            note(column, line, "the attribute " + quote(attribute) + " is given twice, and the first counts");
        } else if (found.size() == MOST_A_RECORD) {
            note(
                    "",
                    line,
                    "a record has room for 32 attributes, so " + quote(attribute) + " and later ones are left out");
        } else {
            found.put(attribute, value);
            if (sources.size() < MOST_NAMES) {
                sources.putIfAbsent(attribute, column);
            }
        }
    }

    private void note(String column, long line, String note) {
        if (noted.add(column)) {
            progress.note(file.path() + ":" + line + ": " + note);
        }
    }

    /** By each attribute that was found: its column. */
    Map<String, String> sources() {
        return sources;
    }
}
