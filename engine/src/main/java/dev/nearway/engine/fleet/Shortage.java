package dev.nearway.engine.fleet;

import static dev.nearway.engine.fleet.CandidateGraph.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The part of a pool where objects are too few, as in the decomposition of Dulmage and Mendelsohn: all that an unserved query
 * reaches by alternating paths in a maximum matching. It is the same for every such matching. Each of them gives all the
 * objects in this part to queries in it, and serves all the queries outside it.
 */
final class Shortage {
    private static final int SCARCE = Integer.MAX_VALUE;

    private final CandidateGraph graph;
    /** By query. */
    private final int[] objectOf;
    // By object.
    private final int[] holder;
    /** One more than the query whose search has last reached it, or {@link #SCARCE}. */
    private final int[] reachedBy;

    private final int[] reachedFrom;

    private final IntArrayList reached = new IntArrayList();

    Shortage(CandidateGraph graph) {
        this.graph = graph;
        objectOf = new int[graph.queryCount()];
        holder = new int[graph.objectCount()];
        reachedBy = new int[graph.objectCount()];
        reachedFrom = new int[graph.objectCount()];
        Arrays.fill(objectOf, NONE);
        Arrays.fill(holder, NONE);
        // The last assignment is most of a maximum matching.
        for (int query = 0; query < objectOf.length; query++) {
            int edge = graph.held()[query];
            if (edge != NONE && holder[graph.object()[edge]] == NONE) {
                objectOf[query] = graph.object()[edge];
                holder[objectOf[query]] = query;
            }
        }
        for (int query = 0; query < objectOf.length; query++) {
            if (objectOf[query] == NONE) {
                serve(query);
            }
        }
    }

    boolean hasQuery(int query) {
        return objectOf[query] == NONE || hasObject(objectOf[query]);
    }

    boolean hasObject(int object) {
        return reachedBy[object] == SCARCE;
    }

    /** Searches breadth first for an augmenting path. If there is none, no later search need enter what this has reached. */
    private void serve(int start) {
        reached.clear();
        for (int next = -1; next < reached.size(); next++) {
            int query = next < 0 ? start : holder[reached.getInt(next)];
            for (int edge = graph.first()[query]; edge < graph.first()[query + 1]; edge++) {
                int object = graph.object()[edge];
                if (reachedBy[object] <= start) {
                    reachedBy[object] = start + 1;
                    reachedFrom[object] = query;
                    if (holder[object] == NONE) {
                        augment(object);
                        return;
                    }
                    reached.add(object);
                }
            }
        }
        reached.forEach(object -> reachedBy[object] = SCARCE);
    }

    private void augment(int free) {
        for (int object = free; object != NONE; ) {
            int query = reachedFrom[object];
            int former = objectOf[query];
            holder[object] = query;
            objectOf[query] = object;
            object = former;
        }
    }
}
