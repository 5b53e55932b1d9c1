package dev.nearway.connectors.maps;

import dev.nearway.engine.network.HourlyFactors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** An element's tags as they stand at each minute of the week, by its {@code KEY:conditional=VALUE @ TIMES}. */
final class ConditionalTags {
    private static final String SUFFIX = ":conditional";

    /** Each has a bit of a long. */
    private static final int MOST_CLAUSES = Long.SIZE;

    private record Clause(String key, String value, BitSet minutes) {}

    private final Map<String, String> tags;

    /** Of one key's clauses that hold, the last counts. */
    private final List<Clause> clauses = new ArrayList<>();

    private boolean hasUnreadable;

    /** @param keys those that matter, without the suffix */
    ConditionalTags(Map<String, String> tags, Set<String> keys) {
        this.tags = tags;
        tags.forEach((conditional, text) -> {
            if (conditional.endsWith(SUFFIX)) {
                String key = conditional.substring(0, conditional.length() - SUFFIX.length());
                if (keys.contains(key)) {
                    read(key, text);
                }
            }
        });
    }

    /** Values and times may both have semicolons, so the text is cut at its at-signs. */
    private void read(String key, String text) {
        String[] parts = text.split("@", -1);
        hasUnreadable |= parts.length == 1 || parts.length > MOST_CLAUSES + 1;
        String value = parts[0];
        for (int i = 1; i < parts.length && i <= MOST_CLAUSES; i++) {
            String part = parts[i].strip();
            int semicolon = part.startsWith("(") ? part.indexOf(';', part.lastIndexOf(')')) : part.lastIndexOf(';');
            int end = i == parts.length - 1 || semicolon < 0 ? part.length() : semicolon;
            BitSet minutes = WeeklyTimes.parse(part.substring(0, end).replaceAll("[()]", " "));
            if (minutes == null || clauses.size() == MOST_CLAUSES) {
                hasUnreadable = true;
            } else {
                clauses.add(new Clause(key, value.strip(), minutes));
            }
            value = part.substring(Math.min(end + 1, part.length()));
        }
    }

    boolean hasUnreadable() {
        return hasUnreadable;
    }

    boolean hasTimes() {
        return !clauses.isEmpty();
    }

    /** For each hour of the week, what the tags mean, with the meanings of its minutes combined. */
    <T> List<T> byHour(Function<Map<String, String>, T> meaning, BinaryOperator<T> combine) {
        Map<Long, T> byClauses = new HashMap<>();
        return IntStream.range(0, HourlyFactors.HOURS_A_WEEK)
                .mapToObj(hour -> IntStream.range(60 * hour, 60 * hour + 60)
                        .mapToLong(this::holdingAt)
                        .distinct()
                        .mapToObj(holding -> byClauses.computeIfAbsent(holding, first -> meaning.apply(with(holding))))
                        .reduce(combine)
                        .orElseThrow())
                .toList();
    }

    /** A bit for each clause. */
    private long holdingAt(int minute) {
        long holding = 0;
        for (int i = 0; i < clauses.size(); i++) {
            holding |= clauses.get(i).minutes().get(minute) ? 1L << i : 0;
        }
        return holding;
    }

    private Map<String, String> with(long holding) {
        Map<String, String> now = new HashMap<>(tags);
        for (int i = 0; i < clauses.size(); i++) {
            if ((holding >>> i & 1) != 0) {
                now.put(clauses.get(i).key(), clauses.get(i).value());
            }
        }
        return now;
    }
}
