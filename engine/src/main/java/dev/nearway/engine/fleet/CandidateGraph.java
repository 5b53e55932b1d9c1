package dev.nearway.engine.fleet;

/**
 * A bipartite graph with an edge from each query to each of its candidates.
 *
 * @param first by query: its first edge. A last entry counts the edges
 * @param object by edge
 * @param cost by edge: the units that the pair adds to the pool's sum
 * @param held by query: the edge to the object that it had, or {@link #NONE}
 */
record CandidateGraph(int[] first, int[] object, long[] cost, int[] held, int objectCount) {
    static final int NONE = -1;

    int queryCount() {
        return held.length;
    }
}
