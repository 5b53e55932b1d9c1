package dev.nearway.engine.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** How one list of distinct ids differs from the one before. Both parts are sorted. */
public record Difference(List<String> entered, List<String> left) {
    /** Up to this many ids, scanning a list beats hashing it. */
    private static final int FEW = 16;

    public static Difference between(List<String> before, List<String> after) {
        List<String> entered = without(after, before);
        return new Difference(
                entered, before.size() + entered.size() == after.size() ? List.of() : without(before, after));
    }

    private static List<String> without(List<String> ids, List<String> unwanted) {
        Set<String> hashed = unwanted.size() > FEW ? new HashSet<>(unwanted) : null;
        List<String> rest = new ArrayList<>(2);
        for (int i = 0; i < ids.size(); i++) {
            String id = ids.get(i);
            if (hashed == null ? !isAmong(unwanted, id) : !hashed.contains(id)) {
                rest.add(id);
            }
        }
        rest.sort(null);
        return rest;
    }

    /** Ids tend to differ only in their last characters, and strings remember their hashes. */
    private static boolean isAmong(List<String> ids, String id) {
        int hash = id.hashCode();
        for (int i = 0; i < ids.size(); i++) {
            if (ids.get(i).hashCode() == hash && ids.get(i).equals(id)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the set has changed (an ESP). Lists that differ only in their order make an OSP. */
    public boolean isElementSplit() {
        return !entered.isEmpty() || !left.isEmpty();
    }
}
