package dev.nearway.engine.ine;

import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.search.TopK;
import dev.nearway.engine.world.Placements;
import java.util.Arrays;

/**
 * Offers a search the objects at many nodes at once. Whether a node has a placement, whether another follows it, and
 * whether an object's other placement is nearer cannot be predicted, so no branch asks, and the {@link TopK} meets each
 * object once, in order.
 */
final class ObjectScan {
    private static final long NEVER = Frontier.MAX_COST + 1;

    // A queue of placements, and the cost of each one's node. Then its own cost above its slot.
    private int[] queued = new int[0];
    private long[] costs = new long[0];

    /** Each object once: its least cost above its slot. */
    private long[] objects = new long[0];

    /** By slot: its index in {@link #objects}, if it is there. Otherwise any index. */
    private int[] indexOf = new int[0];

    /** Offers the objects at the first so many nodes. All slots are below the count. */
    void offer(Search search, Catchment catchment, int nodes, int slotCount) {
        if (indexOf.length < slotCount) {
            indexOf = new int[2 * slotCount];
        }
        int count = keepLeast(queue(search.placements(), catchment, nodes));
        long[] sorted = objects;
        // They come nearly in order.
        for (int i = 1; i < count; i++) {
            long entry = sorted[i];
            int at = i;
            for (; at > 0 && sorted[at - 1] > entry; at--) {
                sorted[at] = sorted[at - 1];
            }
            sorted[at] = entry;
        }
        search.topK().offerSorted(sorted, count);
    }

    private int queue(Placements placements, Catchment catchment, int nodes) {
        makeRoom(nodes);
        int size = 0;
        for (int i = 0; i < nodes; i++) {
            int placement = placements.first(catchment.node(i));
            queued[size] = placement;
            costs[size] = catchment.cost(i);
            size += isPlacement(placement);
        }
        for (int i = 0; i < size; i++) {
            makeRoom(size);
            int placement = queued[i];
            int next = placements.next(placement);
            long cost = costs[i];
            queued[size] = next;
            costs[size] = cost;
            size += isPlacement(next);
            cost = placements.isReachable(placement) ? Math.min(cost + placements.offset(placement), NEVER) : NEVER;
            costs[i] = Catchment.entry(Placements.slotOf(placement), cost);
        }
        return size;
    }

    /** Gives the number of objects. */
    private int keepLeast(int size) {
        long[] least = objects;
        int[] index = indexOf;
        int count = 0;
        for (int i = 0; i < size; i++) {
            long entry = costs[i];
            int slot = Catchment.nodeOf(entry);
            least[count] = entry;
            int at = Math.min(index[slot], count);
            long lead = least[at] - entry;
            int isSame = (Catchment.nodeOf(lead) - 1) >> 31;
            at = count + ((at - count) & isSame);
            least[at] = entry + (lead & (lead >> 63) & isSame);
            index[slot] = at;
            count = Math.max(count, at + 1);
        }
        return count;
    }

    private void makeRoom(int index) {
        if (index >= queued.length) {
            queued = Arrays.copyOf(queued, 2 * index + 1);
            costs = Arrays.copyOf(costs, queued.length);
            objects = new long[queued.length];
        }
    }

    private static int isPlacement(int placement) {
        return ~placement >>> 31;
    }
}
