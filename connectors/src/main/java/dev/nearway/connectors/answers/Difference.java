package dev.nearway.connectors.answers;

import dev.nearway.schemas.SplitKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;

/** How one list of ids differs from the one before. Both parts are sorted. */
public record Difference(List<String> entered, List<String> left) {
    /** Up to this many ids, scanning a list beats hashing it. */
    private static final int FEW = 16;

    public static Difference between(List<String> before, List<String> after) {
        return new Difference(without(after, before), without(before, after));
    }

    private static List<String> without(List<String> ids, List<String> unwanted) {
        Collection<String> others = unwanted.size() > FEW ? new HashSet<>(unwanted) : unwanted;
        List<String> rest = new ArrayList<>(0);
        for (String id : ids) {
            if (!others.contains(id)) {
                rest.add(id);
            }
        }
        rest.sort(null);
        return rest;
    }

    /** What kind of split it is, given that the lists are not equal. */
    public SplitKind kind() {
        return entered.isEmpty() && left.isEmpty() ? SplitKind.OSP : SplitKind.ESP;
    }
}
