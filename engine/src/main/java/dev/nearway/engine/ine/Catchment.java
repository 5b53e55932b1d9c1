package dev.nearway.engine.ine;

import dev.nearway.engine.network.Graph;

/**
 * The nodes around a fixed point, in the order in which INE settled them, and a margin beyond. While no weight among them
 * changes, a search from the point has only to read them and look who stands there.
 */
public final class Catchment {
    static final long[] EMPTY = {};

    private static final long NODE_MASK = (1L << Graph.NODE_BITS) - 1;

    /** Cost above node, ascending. The last has no node: it is the least that any further one costs. */
    long[] entries = EMPTY;

    /** How many of them the last search needed. */
    int needed;

    // What the entries hold for: the search's seeds, packed like them, and the weights' version.
    long seed;
    long otherSeed;
    long version;

    boolean coversAnswer;

    /** Whether it has all the nodes within the last search's horizon. */
    public boolean coversAnswer() {
        return coversAnswer;
    }

    public int needed() {
        return needed;
    }

    public int node(int index) {
        return nodeOf(entries[index]);
    }

    public long cost(int index) {
        return costOf(entries[index]);
    }

    static long entry(int node, long cost) {
        return cost << Graph.NODE_BITS | node;
    }

    static int nodeOf(long entry) {
        return (int) (entry & NODE_MASK);
    }

    static long costOf(long entry) {
        return entry >>> Graph.NODE_BITS;
    }

    /** Reads a little of each cache line that the next search will start with. */
    public int fetch() {
        int last = entries.length - 1;
        return last < 0
                ? 0
                : node(Math.min(8, last))
                        + node(Math.min(16, last))
                        + node(Math.min(24, last))
                        + node(Math.min(32, last));
    }
}
