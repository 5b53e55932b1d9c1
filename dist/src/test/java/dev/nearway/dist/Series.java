package dev.nearway.dist;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One line of what a Prometheus reporter serves. */
record Series(String name, Map<String, String> labels, double value) {
    private static final Pattern LINE = Pattern.compile("(?m)^([\\w:]+)\\{(.*)} (\\S+)$");
    private static final Pattern LABEL = Pattern.compile("(\\w+)(=~?)\"([^\"]*)\"");

    static List<Series> parse(String page) {
        return LINE.matcher(page)
                .results()
                .map(line -> new Series(
                        line.group(1),
                        LABEL.matcher(line.group(2))
                                .results()
                                .collect(Collectors.toMap(label -> label.group(1), label -> label.group(3))),
                        Double.parseDouble(line.group(3).replace("Inf", "Infinity"))))
                .toList();
    }

    /** By a selector such as {@code name{label="text", other=~"regex"}}. */
    boolean isSelectedBy(String selector) {
        String wanted = selector.replaceFirst("\\{.*", "");
        return (wanted.isEmpty() || wanted.equals(name))
                && LABEL.matcher(selector).results().allMatch(test -> {
                    String text = test.group(1).equals("__name__") ? name : labels.getOrDefault(test.group(1), "");
                    return test.group(2).equals("=") ? text.equals(test.group(3)) : text.matches(test.group(3));
                });
    }
}
