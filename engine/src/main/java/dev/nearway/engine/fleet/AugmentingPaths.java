package dev.nearway.engine.fleet;

import static dev.nearway.engine.fleet.CandidateGraph.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapIndirectPriorityQueue;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Hungarian method by shortest augmenting paths, as Jonker and Volgenant have it. It matches each row that has entries to
 * a column of its own, which must be possible, at the least sum.
 *
 * <p>Every amount is a cost and a number of changes. Scaling the costs to make room for the changes could overflow.
 */
final class AugmentingPaths {
    private final int[] first;
    private final int[] column;
    private final long[] cost;
    private final byte[] changes;

    /** By row. */
    private final int[] entryOf;

    // By column. With the prices added, no entry of a matched row is less than its own. A free column's is 0.
    private final int[] rowOf;
    private final long[] price;
    private final int[] priceChanges;

    // By column, of the search from the row in reachedBy.
    private final int[] reachedBy;
    private final long[] distance;
    private final int[] distanceChanges;
    private final int[] viaRow;
    private final int[] viaEntry;

    private final IntHeapIndirectPriorityQueue queue;
    private final IntArrayList settled = new IntArrayList();
    private int start;
    /** The nearest free column that the search has reached. */
    private int free;

    private AugmentingPaths(CostMatrix matrix) {
        first = matrix.first();
        column = matrix.column();
        cost = matrix.cost();
        changes = matrix.changes();
        int size = matrix.size();
        entryOf = unset(size);
        rowOf = unset(size);
        price = new long[size];
        priceChanges = new int[size];
        reachedBy = unset(size);
        distance = new long[size];
        distanceChanges = new int[size];
        viaRow = new int[size];
        viaEntry = new int[size];
        queue = new IntHeapIndirectPriorityQueue(
                IntStream.range(0, size).toArray(),
                (one, other) -> compare(distance[one], distanceChanges[one], other));
    }

    private static int[] unset(int size) {
        int[] numbers = new int[size];
        Arrays.fill(numbers, NONE);
        return numbers;
    }

    /** By row: its entry, or {@link CandidateGraph#NONE} if it has none. */
    static int[] solve(CostMatrix matrix) {
        AugmentingPaths paths = new AugmentingPaths(matrix);
        for (int row = 0; row < matrix.size(); row++) {
            if (matrix.first()[row] < matrix.first()[row + 1]) {
                paths.searchFrom(row);
                paths.raisePrices();
                paths.augment();
            }
        }
        return paths.entryOf;
    }

    private void searchFrom(int row) {
        start = row;
        free = NONE;
        settled.clear();
        relax(row, 0, 0);
        while (!queue.isEmpty()) {
            int next = queue.dequeue();
            if (isNearerThanFree(distance[next], distanceChanges[next])) {
                settled.add(next);
                int own = entryOf[rowOf[next]];
                relax(
                        rowOf[next],
                        distance[next] - cost[own] - price[next],
                        distanceChanges[next] - changes[own] - priceChanges[next]);
            }
        }
    }

    private void relax(int row, long base, int baseChanges) {
        for (int entry = first[row]; entry < first[row + 1]; entry++) {
            // No price is negative, so most entries are ruled out without a look at their column.
            if (free != NONE && base + cost[entry] > distance[free]) {
                continue;
            }
            int next = column[entry];
            long sum = base + cost[entry] + price[next];
            int sumChanges = baseChanges + changes[entry] + priceChanges[next];
            boolean isNew = reachedBy[next] != start;
            if (isNearerThanFree(sum, sumChanges) && (isNew || compare(sum, sumChanges, next) < 0)) {
                reachedBy[next] = start;
                distance[next] = sum;
                distanceChanges[next] = sumChanges;
                viaRow[next] = row;
                viaEntry[next] = entry;
                if (rowOf[next] == NONE) {
                    free = next;
                } else if (isNew) {
                    queue.enqueue(next);
                } else {
                    queue.changed(next);
                }
            }
        }
    }

    private boolean isNearerThanFree(long sum, int sumChanges) {
        return free == NONE || compare(sum, sumChanges, free) < 0;
    }

    /** An amount with the distance of a column. */
    private int compare(long sum, int sumChanges, int reached) {
        return sum == distance[reached]
                ? Integer.compare(sumChanges, distanceChanges[reached])
                : Long.compare(sum, distance[reached]);
    }

    private void raisePrices() {
        for (int i = 0; i < settled.size(); i++) {
            int taken = settled.getInt(i);
            price[taken] += distance[free] - distance[taken];
            priceChanges[taken] += distanceChanges[free] - distanceChanges[taken];
        }
    }

    private void augment() {
        for (int next = free; next != NONE; ) {
            int row = viaRow[next];
            int former = entryOf[row];
            entryOf[row] = viaEntry[next];
            rowOf[next] = row;
            next = former == NONE ? NONE : column[former];
        }
    }
}
