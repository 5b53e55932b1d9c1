package dev.nearway.engine.standing;

import dev.nearway.engine.search.Neighbors;
import java.util.List;

/** What a query's answer has become. */
public sealed interface Answer {
    /** No answer lists more neighbours. */
    int MAX_NEIGHBORS = 1000;

    String query();

    /**
     * The neighbours of a point.
     *
     * @param isFirst whether this is the first answer to a new record of the query
     * @param paths each neighbour's edges, or empty if the query asks for none
     * @param truncated whether there are more neighbours than an answer may list
     */
    record Nearest(
            String query,
            boolean isFirst,
            Reporting reporting,
            Neighbors neighbors,
            List<int[]> paths,
            boolean truncated)
            implements Answer {}

    /** The query has been removed. */
    record Ended(String query) implements Answer {}
}
