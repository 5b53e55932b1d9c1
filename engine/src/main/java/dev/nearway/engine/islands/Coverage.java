package dev.nearway.engine.islands;

import java.util.Arrays;

/** For each node, the islands that cover it, nearest first. An entry is a long: units above, the object's slot below. */
final class Coverage {
    static final int UNCOVERED = -1;

    private static final long[] NO_ENTRIES = {};

    // By node.
    private final long[][] entries;
    private final int[] count;

    Coverage(int nodeCount) {
        entries = new long[nodeCount][];
        Arrays.fill(entries, NO_ENTRIES);
        count = new int[nodeCount];
    }

    int count(int node) {
        return count[node];
    }

    int slot(int node, int index) {
        return (int) entries[node][index];
    }

    int distance(int node, int index) {
        return (int) (entries[node][index] >>> 32);
    }

    /** {@link #UNCOVERED} if the object's island does not cover the node. */
    int distanceTo(int node, int slot) {
        for (int index = 0; index < count[node]; index++) {
            if (slot(node, index) == slot) {
                return distance(node, index);
            }
        }
        return UNCOVERED;
    }

    void add(int node, int slot, int distance) {
        if (count[node] == entries[node].length) {
            entries[node] = Arrays.copyOf(entries[node], count[node] * 3 / 2 + 2);
        }
        long[] list = entries[node];
        long entry = (long) distance << 32 | slot;
        int at = count[node]++;
        for (; at > 0 && list[at - 1] > entry; at--) {
            list[at] = list[at - 1];
        }
        list[at] = entry;
    }

    void remove(int node, int slot) {
        int at = 0;
        while (slot(node, at) != slot) {
            at++;
        }
        System.arraycopy(entries[node], at + 1, entries[node], at, --count[node] - at);
    }
}
