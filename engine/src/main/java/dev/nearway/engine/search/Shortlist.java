package dev.nearway.engine.search;

import dev.nearway.engine.world.Population;
import dev.nearway.engine.world.TagFilter;
import java.util.Arrays;

/** The best objects that a search has met so far, by cost and then id. Reused from search to search. */
public final class Shortlist {
    private Population population;
    private TagFilter filter = TagFilter.ANY;
    private boolean isFiltered;
    private int capacity;
    private long bound;

    // By rank.
    private int[] slots = new int[0];
    private long[] costs = new long[0];
    private int size;

    /** By slot: the search that last met the object, and the least cost offered in it (-1 if it may not be listed). */
    private long[] metIn = new long[0];

    private long[] offered = new long[0];
    private long search;

    Shortlist(Population population) {
        this.population = population;
    }

    void reset(Population searched, Question question, int excludedSlot) {
        population = searched;
        filter = question.filter();
        isFiltered = !filter.equals(TagFilter.ANY);
        // Once everyone is found there is no more to look for.
        capacity = Math.min(question.k(), searched.size() - (excludedSlot == Population.ABSENT ? 0 : 1));
        bound = capacity == 0 ? -1 : question.radius();
        size = 0;
        search++;
        if (slots.length < capacity) {
            slots = new int[2 * capacity];
            costs = new long[2 * capacity];
        }
        if (metIn.length < searched.slotCount()) {
            metIn = new long[2 * searched.slotCount()];
            offered = new long[2 * searched.slotCount()];
        }
        if (excludedSlot != Population.ABSENT) {
            metIn[excludedSlot] = search;
            offered[excludedSlot] = -1;
        }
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
        int rank = size;
        if (metIn[slot] != search) {
            metIn[slot] = search;
            if (isFiltered && !filter.admits(population.tags(slot))) {
                offered[slot] = -1;
                return;
            }
        } else if (cost < offered[slot]) {
            rank = rankOf(slot);
        } else {
            return;
        }
        offered[slot] = cost;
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

    /** The size, if the object is not listed. */
    private int rankOf(int slot) {
        int rank = 0;
        while (rank < size && slots[rank] != slot) {
            rank++;
        }
        return rank;
    }

    private boolean precedes(int slot, long cost, int rank) {
        return cost < costs[rank]
                || (cost == costs[rank] && population.id(slot).compareTo(population.id(slots[rank])) < 0);
    }

    /** What else exists, or appears, beyond this cost has no bearing on the list. */
    long horizon(Question question) {
        return size == question.k() ? costs[size - 1] : question.radius();
    }

    public int[] slots() {
        return Arrays.copyOf(slots, size);
    }

    public long[] costs() {
        return Arrays.copyOf(costs, size);
    }

    /** Whether it has just these neighbours in this order, and if they count, at these costs. */
    public boolean matches(Neighbors neighbors, boolean costsCount) {
        boolean matches = neighbors.size() == size;
        for (int rank = 0; matches && rank < size; rank++) {
            matches = neighbors.id(rank).equals(population.id(slots[rank]))
                    && (!costsCount || neighbors.cost(rank) == costs[rank]);
        }
        return matches;
    }

    public Neighbors neighbors() {
        String[] ids = new String[size];
        for (int rank = 0; rank < size; rank++) {
            ids[rank] = population.id(slots[rank]);
        }
        return new Neighbors(ids, costs());
    }
}
