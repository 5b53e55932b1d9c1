package dev.nearway.engine.search;

import dev.nearway.engine.network.Graph;
import dev.nearway.engine.world.Roads;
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

    private static final long GENERATION = MAX_COST + 2;
    private static final long NODE_MASK = (1L << Graph.NODE_BITS) - 1;

    /** By node: {@code base} plus its cost. Each search lowers the base, so that older labels read as too far. */
    private final long[] label;

    private long base = Long.MIN_VALUE;
    private long[] heap = new long[256];
    private int size;

    public Frontier(int nodeCount) {
        label = new long[nodeCount];
    }

    public void reset() {
        if (base < GENERATION) {
            Arrays.fill(label, Long.MAX_VALUE);
            base = Long.MAX_VALUE - GENERATION;
        }
        base -= GENERATION;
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

    /** Queues a node that has just been labelled with this cost. */
    public void push(int node, long cost) {
        if (size == heap.length) {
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
    public void relaxArcs(Roads roads, int node, long bound) {
        Graph graph = roads.graph();
        long cost = cost(node);
        for (int arc = graph.firstOut(node), end = graph.firstOut(node + 1); arc < end; arc++) {
            int arcCost = roads.arcCost(arc);
            if (arcCost != Weights.CLOSED && cost + arcCost <= bound) {
                reach(graph.head(arc), cost + arcCost);
            }
        }
    }

    /** Settles the cheapest queued node, if it costs at most the bound. */
    public int next(long bound) {
        while (size > 0 && heap[0] >>> Graph.NODE_BITS <= bound) {
            long entry = pop();
            int node = (int) (entry & NODE_MASK);
            if (cost(node) == entry >>> Graph.NODE_BITS) {
                return node;
            }
        }
        return DONE;
    }

    private long pop() {
        long[] entries = heap;
        long top = entries[0];
        int count = --size;
        long last = entries[count];
        int at = 0;
        for (int first = 1; first < count; first = 4 * at + 1) {
            int least = first;
            long leastEntry = entries[first];
            for (int child = first + 1, end = Math.min(first + 4, count); child < end; child++) {
                long entry = entries[child];
                least = entry < leastEntry ? child : least;
                leastEntry = Math.min(entry, leastEntry);
            }
            if (leastEntry >= last) {
                break;
            }
            entries[at] = leastEntry;
            at = least;
        }
        entries[at] = last;
        return top;
    }
}
