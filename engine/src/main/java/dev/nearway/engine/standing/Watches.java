package dev.nearway.engine.standing;

import dev.nearway.engine.reach.Reach;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Watches by query, visited in the order of the map. With many queries most of a tick is spent waiting for memory, and
 * searches from nearby points want the same memory.
 */
final class Watches {
    private final Map<String, Watch> byQuery = new HashMap<>();

    /** Sorted again once an eighth of them are new. It may still hold watches that have been removed. */
    private final List<Watch> inOrder = new ArrayList<>();

    private final Set<Watch> removed = new HashSet<>();
    private final LongArrayList touched = new LongArrayList();
    private int unsorted;
    private int footprints;

    /** There must be none for the query yet. */
    void add(String query, Watch watch) {
        byQuery.put(query, watch);
        inOrder.add(watch);
        unsorted++;
        footprints += watch.footprints();
    }

    /** Says whether there was one. */
    boolean remove(String query) {
        Watch watch = byQuery.remove(query);
        if (watch != null) {
            removed.add(watch);
            footprints -= watch.footprints();
        }
        return watch != null;
    }

    boolean isEmpty() {
        return byQuery.isEmpty();
    }

    int footprints() {
        return footprints;
    }

    /** Shows every watch the world's pending changes. */
    void notice(Reach reach) {
        if (!removed.isEmpty()) {
            inOrder.removeIf(removed::contains);
            removed.clear();
        }
        if (unsorted > inOrder.size() / 8) {
            inOrder.sort(Comparator.comparingInt(Watch::vicinity));
            unsorted = 0;
        }
        for (int i = 0; i < inOrder.size(); i++) {
            Watch watch = inOrder.get(i);
            if (watch.notice(reach)) {
                touched.add((long) watch.vicinity() << 32 | i);
            }
        }
    }

    /** Refreshes those that noticed something. */
    void refresh(Consumer<Answer> out) {
        Arrays.sort(touched.elements(), 0, touched.size());
        for (int i = 0; i < touched.size(); i++) {
            inOrder.get((int) touched.getLong(i)).refresh(out);
        }
        touched.clear();
    }
}
