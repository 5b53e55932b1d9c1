package dev.nearway.engine.search;

import dev.nearway.engine.network.Graph;
import dev.nearway.engine.world.WeightedGraph;
import dev.nearway.engine.world.Weights;
import java.util.Arrays;

/**
 * The labels and the queue of a Dijkstra search, reusable without clearing and without allocation.
 *
 * <p>The queue is a 4-ary heap of longs, cost above node. A node whose label drops is pushed again, and its older
 * entry is skipped when it surfaces.
 */
public final class Frontier {
    /** A path of more units than this counts as no path. In thousandths of a second it is four years. */
    public static final long MAX_COST = (1L << (Long.SIZE - 1 - Graph.NODE_BITS)) - 2;

    /** What {@link #next} gives when no node is left within the bound. */
    public static final int DONE = -1;

    private static final int ROOM_TO_FILL = 3;
    private static final long GENERATION = MAX_COST + 2;
    private static final long NODE_MASK = (1L << Graph.NODE_BITS) - 1;

    /** By node: {@code base} plus its cost. Each search lowers the base, so that older labels read as too far. */
    private final long[] label;

    private long base = Long.MIN_VALUE;
    private long[] heap = new long[256];
    private int size;
    private int settled;

    public Frontier(int nodeCount) {
        label = new long[nodeCount];
    }

    public void reset() {
        if (base < GENERATION) {
            Arrays.fill(label, Long.MAX_VALUE);
            base = Long.MAX_VALUE - GENERATION;
        }
        base -= GENERATION;
        settled = 0;
        size = 0;
    }

    /** The node's label, which is above {@link #MAX_COST} if it has none. */
    public long cost(int node) {
        return label[node] - base;
    }

    /** Labels and queues the node, and says so, if the cost beats its label. */
    public boolean reach(int node, long cost) {
        boolean improved = improve(node, cost);
        if (improved) {
            push(node, cost);
        }
        return improved;
    }

    /** Labels the node, and says so, if the cost beats its label. */
    public boolean improve(int node, long cost) {
        if (cost > MAX_COST || base + cost >= label[node]) {
            return false;
        }
        label[node] = base + cost;
        return true;
    }

    /** Takes away the label of a node that is not queued. */
    public void forget(int node) {
        label[node] = base + MAX_COST + 1;
    }

    /** Queues a node that has just been labelled with this cost. */
    public void push(int node, long cost) {
        if (size + ROOM_TO_FILL > heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        long entry = cost << Graph.NODE_BITS | node;
        int at = size++;
        while (at > 0 && heap[(at - 1) >> 2] > entry) {
            heap[at] = heap[(at - 1) >> 2];
            at = (at - 1) >> 2;
        }
        heap[at] = entry;
    }

    /** Reaches the heads of the node's open arcs, as far as the bound. */
    public void relaxArcs(WeightedGraph roads, int node, long bound) {
        Graph graph = roads.graph();
        long cost = cost(node);
        for (int arc = graph.firstOut(node), end = graph.firstOut(node + 1); arc < end; arc++) {
            int arcCost = roads.arcCost(arc);
            if (arcCost != Weights.CLOSED && cost + arcCost <= bound) {
                reach(roads.head(arc), cost + arcCost);
            }
        }
    }

    /** Settles the cheapest queued node, if it costs at most the bound. */
    public int next(long bound) {
        while (size > 0 && heap[0] >>> Graph.NODE_BITS <= bound) {
            long entry = pop();
            int node = (int) (entry & NODE_MASK);
            if (cost(node) == entry >>> Graph.NODE_BITS) {
                settled++;
                return node;
            }
        }
        return DONE;
    }

    /** How many nodes {@link #next} has given since the last {@link #reset}. */
    public int settled() {
        return settled;
    }

    /** Which child is least cannot be predicted, and left to itself the JIT compiler at times bets on it. So no branch asks. */
    private long pop() {
        long[] entries = heap;
        long top = entries[0];
        int count = --size;
        long last = entries[count];
        // The last family is filled up with entries that never win.
        entries[count] = Long.MAX_VALUE;
        entries[count + 1] = Long.MAX_VALUE;
        entries[count + 2] = Long.MAX_VALUE;
        int at = 0;
        for (int first = 1; first < count; first = 4 * at + 1) {
            long secondWins = isLess(entries[first + 1], entries[first]);
            long fourthWins = isLess(entries[first + 3], entries[first + 2]);
            long left = pick(secondWins, entries[first + 1], entries[first]);
            long right = pick(fourthWins, entries[first + 3], entries[first + 2]);
            long rightWins = isLess(right, left);
            long least = pick(rightWins, right, left);
            if (least >= last) {
                break;
            }
            entries[at] = least;
            at = first + (int) pick(rightWins, 2 - fourthWins, -secondWins);
        }
        entries[at] = last;
        return top;
    }

    /** All bits if so, and none if not. Neither number may be negative. */
    private static long isLess(long one, long other) {
        return (one - other) >> 63;
    }

    private static long pick(long mask, long ifSet, long ifClear) {
        return ifClear ^ (mask & (ifSet ^ ifClear));
    }
}
