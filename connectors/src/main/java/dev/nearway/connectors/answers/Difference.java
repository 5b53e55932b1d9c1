package dev.nearway.connectors.answers;

import dev.nearway.schemas.SplitKind;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** How one list of ids differs from the one before. Both parts are sorted. */
public record Difference(List<String> entered, List<String> left) {
    public static Difference between(List<String> before, List<String> after) {
        return new Difference(without(after, before), without(before, after));
    }

    private static List<String> without(List<String> ids, List<String> unwanted) {
        Set<String> rest = new TreeSet<>(ids);
        unwanted.forEach(rest::remove);
        return List.copyOf(rest);
    }

    /** What kind of split it is, given that the lists are not equal. */
    public SplitKind kind() {
        return entered.isEmpty() && left.isEmpty() ? SplitKind.OSP : SplitKind.ESP;
    }
}
