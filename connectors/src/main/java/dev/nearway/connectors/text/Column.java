package dev.nearway.connectors.text;

import java.util.List;

/**
 * A column to look for in a CSV header. Names match whatever their letter case, spaces and punctuation.
 *
 * @param names its own name, then aliases; where a header has several, the earliest here wins
 */
public record Column(List<String> names, boolean isRequired) {
    public static Column required(String... names) {
        return new Column(List.of(names), true);
    }

    public static Column optional(String... names) {
        return new Column(List.of(names), false);
    }

    public String name() {
        return names.get(0);
    }
}
