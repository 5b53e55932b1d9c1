package dev.nearway.engine.search;

import dev.nearway.engine.network.Graph;
import dev.nearway.engine.world.ObjectTable;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The best objects that a search has met so far, by cost and then id. Reused from search to search. */
public final class TopK {

    private static final int ROOM_PER_OBJECT = 16;
    private static final long SLOT_MASK = (1L << Graph.NODE_BITS) - 1;

    private ObjectTable objects;
    private Question question;

    private boolean isFiltered;
    private boolean isBlank;

    /** Whether it lists objects that {@link #met} does not know of. */
    private boolean hasUnmet;

    private int capacity;
    private long bound;

    // By rank.
    private int[] slots = new int[0];
    private long[] costs = new long[0];
    private int size;

    /**
     * By the low bits of a slot: the search that last met an object with them, that object, and the least cost offered for
     * it (-1 if it may not be listed). An array by slot would not stay in the processor's cache.
     */
    private long[] metIn = new long[1];

    private int[] met = new int[1];
    private long[] offered = new long[1];
    private long search;
    private int excluded;

    TopK(ObjectTable objects, Question question) {
        this.objects = objects;
        this.question = question;
    }

    void adopt(ObjectTable searched, Question asked) {
        objects = searched;
        question = asked;
        isFiltered = asked.isFiltered();
    }

    void reset(int excludedSlot) {

        isBlank = excludedSlot == ObjectTable.ABSENT;
        // Once everyone is found there is no more to look for.
        capacity = Math.min(question.k(), objects.size() - (excludedSlot == ObjectTable.ABSENT ? 0 : 1));
        if (isFiltered && !question.objectFilter().ids().isEmpty()) {
            capacity = countNamed(excludedSlot);
        }
        bound = capacity == 0 ? -1 : question.radius();
        size = 0;
        hasUnmet = false;
        search++;
        if (slots.length < capacity) {
            slots = new int[2 * capacity];
            costs = new long[2 * capacity];
        }
        if (metIn.length < ROOM_PER_OBJECT * Math.min(capacity, Question.MOST_LISTED)) {
            metIn = new long[Integer.highestOneBit(2 * ROOM_PER_OBJECT * Math.min(capacity, Question.MOST_LISTED))];
            met = new int[metIn.length];
            offered = new long[metIn.length];
        }
        excluded = excludedSlot;
    }

    /** How many of the objects that the question names can be listed, up to the capacity. */
    private int countNamed(int excludedSlot) {
        int count = 0;
        for (Iterator<String> ids = question.objectFilter().ids().iterator(); count < capacity && ids.hasNext(); ) {
            int slot = objects.slotOf(ids.next());
            count += slot != ObjectTable.ABSENT && slot != excludedSlot && question.admits(objects, slot) ? 1 : 0;
        }
        return count;
    }

    /** Nothing that costs more than this can still be listed. What costs just this can, by its id. */
    public long bound() {
        return bound;
    }

    /** Notes that some path reaches the object at this cost. */
    public void offer(int slot, long cost) {
        if (cost > bound) {
            return;
        }
        isBlank = false;
        int at = slot & (metIn.length - 1);
        int rank = size;
        if (metIn[at] == search || hasUnmet) {
            if (metIn[at] == search && met[at] == slot && cost >= offered[at]) {
                return;
            }
            rank = rankOf(slot);
            if (rank < size && cost >= costs[rank]) {
                return;
            }
        }
        metIn[at] = search;
        met[at] = slot;
        offered[at] = cost;
        if (slot == excluded || (isFiltered && !question.admits(objects, slot))) {
            offered[at] = -1;
            return;
        }
        if (rank == capacity) {
            if (!precedes(slot, cost, --rank)) {
                return;
            }
        } else if (rank == size) {
            size++;
        }
        for (; rank > 0 && precedes(slot, cost, rank - 1); rank--) {
            slots[rank] = slots[rank - 1];
            costs[rank] = costs[rank - 1];
        }
        slots[rank] = slot;
        costs[rank] = cost;
        if (size == capacity) {
            bound = costs[size - 1];
        }
    }

    /** A quicker {@link #offer} for so many different objects in ascending order, each its cost above its slot. */
    public void offerSorted(long[] entries, int count) {
        int next = 0;
        if (isBlank && !isFiltered) {
            // Up to the first tie, which the ids must break.
            long former = -1;
            for (int end = Math.min(count, capacity); next < end; next++) {
                long cost = entries[next] >>> Graph.NODE_BITS;
                if (cost == former || cost > bound) {
                    break;
                }
                slots[next] = (int) (entries[next] & SLOT_MASK);
                costs[next] = cost;
                former = cost;
            }
            size = next;
            bound = size == capacity ? former : bound;
            hasUnmet = true;
            isBlank = false;
        }
        for (; next < count && entries[next] >>> Graph.NODE_BITS <= bound; next++) {
            offer((int) (entries[next] & SLOT_MASK), entries[next] >>> Graph.NODE_BITS);
        }
    }

    /** Whether nothing has been offered or excluded. */
    public boolean isBlank() {
        return isBlank;
    }

    /** A quicker {@link #offer} for a blank list that is given the whole answer in order, and nothing else. */
    public void append(int slot, long cost) {
        if (cost <= bound && size < capacity) {
            slots[size] = slot;
            costs[size++] = cost;
        }
    }

    /** The size, if the object is not listed. */
    private int rankOf(int slot) {
        int rank = 0;
        while (rank < size && slots[rank] != slot) {
            rank++;
        }
        return rank;
    }

    private boolean precedes(int slot, long cost, int rank) {
        return cost < costs[rank] || (cost == costs[rank] && objects.id(slot).compareTo(objects.id(slots[rank])) < 0);
    }

    long horizon() {
        return size == question.k() ? costs[size - 1] : question.radius();
    }

    public int size() {
        return size;
    }

    public int[] slots() {
        return Arrays.copyOf(slots, size);
    }

    public long[] costs() {
        return Arrays.copyOf(costs, size);
    }

    /**
     * The list in little memory: its size, its slots and, if they count, its costs in halves. A slot stands for its object
     * as long as the list is searched again whenever one of them leaves.
     *
     * @param former is written over if it is long enough
     */
    public int[] record(int @Nullable [] former, boolean costsCount) {
        int length = 1 + (costsCount ? 3 : 1) * size;

        int[] record = former == null || former.length < length ? new int[length] : former;
        record[0] = size;
        System.arraycopy(slots, 0, record, 1, size);
        for (int rank = 0; costsCount && rank < size; rank++) {
            record[1 + size + 2 * rank] = (int) (costs[rank] >>> Integer.SIZE);
            record[2 + size + 2 * rank] = (int) costs[rank];
        }
        return record;
    }

    /** Of a list that was recorded with its costs. */
    public static long recordedCost(int[] record, int rank) {
        int at = 1 + record[0] + 2 * rank;
        return (long) record[at] << Integer.SIZE | Integer.toUnsignedLong(record[at + 1]);
    }

    /** Whether it has just the recorded objects in that order, and if they count, at those costs. */
    public boolean matches(int[] record, boolean costsCount) {
        boolean matches = record[0] == size && Arrays.equals(slots, 0, size, record, 1, 1 + size);
        for (int rank = 0; matches && costsCount && rank < size; rank++) {
            matches = recordedCost(record, rank) == costs[rank];
        }
        return matches;
    }

    public Neighbors neighbors() {
        String[] ids = new String[size];
        for (int rank = 0; rank < size; rank++) {
            ids[rank] = objects.id(slots[rank]);
        }
        return new Neighbors(ids, costs());
    }
}
