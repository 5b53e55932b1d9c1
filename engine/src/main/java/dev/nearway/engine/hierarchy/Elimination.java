package dev.nearway.engine.hierarchy;

import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Graph;
import dev.nearway.engine.network.Network;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The outcome of removing the nodes one by one, always one with the fewest neighbours, and joining those neighbours.
 *
 * @param order the nodes as they were removed
 * @param above by node: the neighbours that it had then
 */
record Elimination(int[] order, int[][] above) {
    private static final int LEVEL_BITS = 16;

    static Elimination of(Network network) {
        Graph forward = network.graph(Direction.FROM_QUERY);
        Graph backward = network.graph(Direction.TO_QUERY);
        int count = forward.nodeCount();
        int[][] neighbors = new int[count][];
        // Among equals, the node with the least below it goes first, which keeps the climbs short.
        int[] level = new int[count];
        LongHeapPriorityQueue queue = new LongHeapPriorityQueue(count);
        for (int node = 0; node < count; node++) {
            neighbors[node] = union(heads(forward, node), heads(backward, node), node, node);
            queue.enqueue(priority(neighbors, level, node));
        }
        IntArrayList order = new IntArrayList(count);
        BitSet removed = new BitSet(count);
        while (!queue.isEmpty()) {
            long entry = queue.dequeueLong();
            int node = (int) (entry & ((1 << Graph.NODE_BITS) - 1));
            if (!removed.get(node) && entry == priority(neighbors, level, node)) {
                removed.set(node);
                order.add(node);
                for (int neighbor : neighbors[node]) {
                    neighbors[neighbor] = union(neighbors[neighbor], neighbors[node], node, neighbor);
                    level[neighbor] = Math.min((1 << LEVEL_BITS) - 1, Math.max(level[neighbor], level[node] + 1));
                    queue.enqueue(priority(neighbors, level, neighbor));
                }
            }
        }
        return new Elimination(order.toIntArray(), neighbors);
    }

    private static long priority(int[][] neighbors, int[] level, int node) {
        return ((long) neighbors[node].length << LEVEL_BITS | level[node]) << Graph.NODE_BITS | node;
    }

    private static int[] heads(Graph graph, int node) {
        int[] heads = new int[graph.firstOut(node + 1) - graph.firstOut(node)];
        Arrays.setAll(heads, i -> graph.head(graph.firstOut(node) + i));
        Arrays.sort(heads);
        return heads;
    }

    /** Of two sorted lists, without repeats and without two nodes. */
    private static int[] union(int[] one, int[] other, int unwanted, int alsoUnwanted) {
        int[] union = new int[one.length + other.length];
        int size = 0;
        for (int i = 0, j = 0; i < one.length || j < other.length; ) {
            int node = (j == other.length || (i < one.length && one[i] <= other[j])) ? one[i++] : other[j++];
            if (node != unwanted && node != alsoUnwanted && (size == 0 || union[size - 1] != node)) {
                union[size++] = node;
            }
        }
        return Arrays.copyOf(union, size);
    }
}
