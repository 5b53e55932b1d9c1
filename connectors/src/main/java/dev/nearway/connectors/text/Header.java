package dev.nearway.connectors.text;

import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The line of a CSV file that names its columns.
 *
 * @param names as written, without empty ones at the end
 * @param positions of the columns that were looked for and found
 */
record Header(Separator separator, List<String> names, Map<Column, Integer> positions) {
    private static final int LINES_SEARCHED = 30;
    private static final Pattern SEPARATOR_LINE =
            Pattern.compile("\"?sep=([^\"])\"?[\\s,;]*", Pattern.CASE_INSENSITIVE);
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    /** Reads up to the line that names the most columns, with the separator that makes it do so. */
    static Header find(Path file, LineReader lines, List<Column> columns) throws IOException {
        List<Line> readPast = new ArrayList<>();
        String symbols = ",;\t|";
        Header best = null;
        for (int i = 0; i < LINES_SEARCHED; i++) {
            Line line = lines.next();
            if (line == null) {
                break;
            }
            readPast.add(line);
            var declared = SEPARATOR_LINE.matcher(line.text());
            if (declared.matches()) {
                symbols = declared.group(1);
                continue;
            }
            for (int symbol = 0; symbol < symbols.length(); symbol++) {
                Header header = of(line, new Separator(symbols.charAt(symbol)), columns);
                if (header.isBetterThan(best)) {
                    best = header;
                    readPast.clear();
                }
            }
        }
        if (best == null) {
            throw new BadInputException(file + " is empty: it needs a header that names its columns");
        }
        lines.unread(readPast);
        best.refuseRepeats(file);
        return best;
    }

    private static Header of(Line line, Separator separator, List<Column> columns) {
        List<String> names = Objects.requireNonNullElseGet(separator.split(line.text()), ArrayList::new);
        while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        List<String> keys = names.stream().map(Header::key).toList();
        Map<Column, Integer> positions = new HashMap<>();
        for (Column column : columns) {
            column.names().stream()
                    .map(name -> keys.indexOf(key(name)))
                    .filter(position -> position >= 0)
                    .findFirst()
                    .ifPresent(position -> positions.put(column, position));
        }
        return new Header(separator, names, positions);
    }

    private boolean isBetterThan(@Nullable Header other) {
        if (other == null) {
            return !names.isEmpty();
        }
        // With no name known, the first line of several fields is what the error should show.
        return positions.size() > other.positions.size()
                || (other.positions.isEmpty() && other.names.size() == 1 && names.size() > 1);
    }

    private void refuseRepeats(Path file) {
        List<String> keys = names.stream().map(Header::key).toList();
        for (int position : new TreeSet<>(positions.values())) {
            if (keys.lastIndexOf(keys.get(position)) != position) {
                throw new BadInputException(file + " has two columns " + BadInputException.quote(names.get(position)));
            }
        }
    }

    private static String key(String name) {
        return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
