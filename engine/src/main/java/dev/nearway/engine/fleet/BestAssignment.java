package dev.nearway.engine.fleet;

import static dev.nearway.engine.fleet.CandidateGraph.NONE;

import java.util.Arrays;

/**
 * Serves the most queries, then at the least cost, then with the fewest changes.
 *
 * <p>Within the {@link Shortage} the objects choose queries, and elsewhere the queries choose objects. Whoever chooses is
 * then sure to be matched, and its search ends at the nearest that is free. A query that looked for an object in the shortage would
 * have to search all of it.
 */
final class BestAssignment {
    private BestAssignment() {}

    /** By query: the edge to its object, or {@link CandidateGraph#NONE}. */
    static int[] of(CandidateGraph graph) {
        Shortage shortage = new Shortage(graph);
        int queries = graph.queryCount();
        // Rows and columns are both numbered as nodes: the queries, and after them the objects.
        int[] first = new int[queries + graph.objectCount() + 2];
        forEachUsable(graph, shortage, (row, column, edge, isHeld) -> first[row + 2]++);
        for (int row = 1; row < first.length; row++) {
            first[row] += first[row - 1];
        }
        int[] edges = new int[first[first.length - 1]];
        int[] columns = new int[edges.length];
        long[] costs = new long[edges.length];
        byte[] changes = new byte[edges.length];
        forEachUsable(graph, shortage, (row, column, edge, isHeld) -> {
            int entry = first[row + 1]++;
            edges[entry] = edge;
            columns[entry] = column;
            costs[entry] = graph.cost()[edge];
            changes[entry] = (byte) (isHeld ? 0 : 1);
        });
        int[] entryOf =
                AugmentingPaths.solve(new CostMatrix(queries + graph.objectCount(), first, columns, costs, changes));
        int[] chosen = new int[queries];
        Arrays.fill(chosen, NONE);
        for (int row = 0; row < entryOf.length; row++) {
            if (entryOf[row] != NONE) {
                chosen[row < queries ? row : columns[entryOf[row]]] = edges[entryOf[row]];
            }
        }
        return chosen;
    }

    private interface EntryConsumer {
        void accept(int row, int column, int edge, boolean isHeld);
    }

    private static void forEachUsable(CandidateGraph graph, Shortage shortage, EntryConsumer action) {
        for (int query = 0; query < graph.queryCount(); query++) {
            boolean isChosen = shortage.hasQuery(query);
            for (int edge = graph.first()[query]; edge < graph.first()[query + 1]; edge++) {
                int object = graph.object()[edge];
                if (isChosen) {
                    action.accept(graph.queryCount() + object, query, edge, edge == graph.held()[query]);
                } else if (!shortage.hasObject(object)) {
                    action.accept(query, graph.queryCount() + object, edge, edge == graph.held()[query]);
                }
            }
        }
    }
}
