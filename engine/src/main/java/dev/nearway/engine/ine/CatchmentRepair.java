package dev.nearway.engine.ine;

import dev.nearway.engine.network.Graph;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.world.WeightedGraph;
import dev.nearway.engine.world.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Brings a {@link Catchment} up to the current weights, as far as it reached before. A changed weight alters the costs of
 * the few nodes behind it, and only those are settled again.
 */
final class CatchmentRepair {
    private final Weights weights;

    /** The catchment's nodes out of which an arc has changed. */
    private final IntArrayList reweighed = new IntArrayList();

    /** Entries whose way may have become dearer. Their nodes have lost their labels. */
    private final LongArrayList doubted = new LongArrayList();

    private final LongArrayList settled = new LongArrayList();

    CatchmentRepair(Weights weights) {
        this.weights = weights;
    }

    /**
     * Gives the new entries, and spoils the old.
     *
     * @param changedIn by node: the version of the weights in which an arc out of it last changed
     */
    long[] repair(Search search, Catchment catchment, long[] changedIn) {
        Frontier frontier = search.frontier();
        long[] entries = catchment.entries;
        int count = entries.length - 1;
        long limit = catchment.cost(count) - 1;
        frontier.reset();
        for (int i = 0; i < count; i++) {
            frontier.improve(catchment.node(i), catchment.cost(i));
        }
        reweighed.clear();
        doubted.clear();
        for (int i = 0; i < count; i++) {
            if (changedIn[catchment.node(i)] > catchment.version) {
                reweighed.add(catchment.node(i));
                doubtHeads(search, entries[i], true);
            }
        }
        for (int i = 0; i < doubted.size(); i++) {
            doubtHeads(search, doubted.getLong(i), false);
        }
        int kept = keepLabelled(frontier, entries, count);
        settleAgain(search, limit);
        kept = keepLabelled(frontier, entries, kept);

        int length = kept + settled.size();
        long[] merged = length == count ? entries : new long[length + 1];
        merged[length] = entries[count];
        for (int next = settled.size(); length > 0; ) {
            boolean isKept = next == 0 || (kept > 0 && entries[kept - 1] > settled.getLong(next - 1));
            merged[--length] = isKept ? entries[--kept] : settled.getLong(--next);
        }
        return merged;
    }

    /**
     * Doubts the nodes whose way may have led through this entry's. What an arc cost before is not known.
     *
     * @param byDearerArcs those that its arcs no longer reach at their cost, or else those that they do
     */
    private void doubtHeads(Search search, long entry, boolean byDearerArcs) {
        Frontier frontier = search.frontier();
        WeightedGraph roads = search.roads();
        Graph graph = roads.graph();
        int node = Catchment.nodeOf(entry);
        for (int arc = graph.firstOut(node); arc < graph.firstOut(node + 1); arc++) {
            long cost = frontier.cost(roads.head(arc));
            long gap = cost - Catchment.costOf(entry);
            boolean isDearer = roads.arcCost(arc) == Weights.CLOSED || roads.arcCost(arc) > gap;
            if (gap >= 0 && cost <= Frontier.MAX_COST && isDearer == byDearerArcs) {
                doubted.add(Catchment.entry(roads.head(arc), cost));
                frontier.forget(roads.head(arc));
            }
        }
    }

    private void settleAgain(Search search, long limit) {
        Frontier frontier = search.frontier();
        WeightedGraph backwards =
                weights.roads(search.directedTarget().direction().reversed());
        Graph graph = backwards.graph();
        for (int i = 0; i < doubted.size(); i++) {
            int node = Catchment.nodeOf(doubted.getLong(i));
            for (int arc = graph.firstOut(node); arc < graph.firstOut(node + 1); arc++) {
                long before = frontier.cost(backwards.head(arc));
                if (before <= limit && backwards.arcCost(arc) != Weights.CLOSED) {
                    frontier.reach(node, before + backwards.arcCost(arc));
                }
            }
        }
        for (int seed = 0; seed < search.seedCount(); seed++) {
            frontier.reach(search.seedNode(seed), search.seedCost(seed));
        }
        for (int i = 0; i < reweighed.size(); i++) {
            if (frontier.cost(reweighed.getInt(i)) <= limit) {
                frontier.relaxArcs(search.roads(), reweighed.getInt(i), limit);
            }
        }
        settled.clear();
        for (int node = frontier.next(limit); node != Frontier.DONE; node = frontier.next(limit)) {
            settled.add(Catchment.entry(node, frontier.cost(node)));
            frontier.relaxArcs(search.roads(), node, limit);
        }
    }

    /** Of the first so many entries, keeps those whose cost is their node's label, and counts them. */
    private static int keepLabelled(Frontier frontier, long[] entries, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (frontier.cost(Catchment.nodeOf(entries[i])) == Catchment.costOf(entries[i])) {
                entries[kept++] = entries[i];
            }
        }
        return kept;
    }
}
