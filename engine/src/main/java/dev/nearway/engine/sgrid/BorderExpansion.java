package dev.nearway.engine.sgrid;

import static dev.nearway.engine.sgrid.CellTables.UNCONNECTED;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Graph;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.world.WeightedGraph;
import dev.nearway.engine.world.Weights;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes a table of one direction, column by column. A new column is an expansion from its border, kept inside the
 * cell (section 3.1). A repair, after Ramalingam and Reps, expands only over the nodes whose way from the border took an
 * edge that is now dearer, or can take one that is now cheaper. Reusable, by one thread.
 */
final class BorderExpansion {
    /** More than any distance, and what {@link CellTables#UNCONNECTED} is without a sign. */
    private static final long NEVER = Integer.toUnsignedLong(UNCONNECTED);

    private final Cells cells;
    private final WeightedGraph roads;
    private final WeightedGraph backwards;

    /** Its nodes are indexes in the cell, as are all below. */
    private final Frontier frontier;

    private final BitSet changedRows = new BitSet();

    // The nodes whose distance may have grown, and by node what it was, or UNCONNECTED for the others.
    private final IntArrayList doubtful = new IntArrayList();
    private final int[] former;

    private int cell;
    private int[] table = new int[0];
    private int columns;
    private int column;
    private long work;

    /** An edge inside the cell, between two of its nodes. A closed one costs {@link #NEVER}. */
    private record Reweighed(int start, int end, long before, long after) {}

    BorderExpansion(Cells cells, Weights weights, Direction direction) {
        this.cells = cells;
        roads = weights.roads(direction);
        backwards = weights.roads(direction.reversed());
        int mostNodes =
                IntStream.range(0, cells.count()).map(cells::nodeCount).max().orElseThrow();
        frontier = new Frontier(mostNodes);
        former = new int[mostNodes];
        Arrays.fill(former, UNCONNECTED);
    }

    /** The nodes that it has settled or doubted so far. */
    long work() {
        return work;
    }

    /** Fills the table, and gives all its rows. Null if a distance is too long for it. */
    CellTables.@Nullable Rows build(int ofCell, int[] distances) {
        begin(ofCell, distances);
        Arrays.fill(table, UNCONNECTED);
        for (column = 0; column < columns; column++) {
            frontier.reset();
            frontier.reach(column, 0);
            if (!expand()) {
                return null;
            }
        }
        return new CellTables.Rows(IntStream.range(0, cells.nodeCount(cell)).toArray(), table.clone());
    }

    /**
     * Brings the table up to date, and gives the rows that have changed. Null if a distance is too long for it.
     *
     * @param formerCosts by changed edge: the cost for which the table holds
     */
    CellTables.@Nullable Rows repair(int ofCell, int[] distances, Int2IntMap formerCosts) {
        begin(ofCell, distances);
        Graph graph = roads.graph();
        List<Reweighed> edges = new ArrayList<>();
        for (Int2IntMap.Entry changed : formerCosts.int2IntEntrySet()) {
            int edge = changed.getIntKey();
            edges.add(new Reweighed(
                    cells.indexInCell(graph.start(edge)),
                    cells.indexInCell(graph.end(edge)),
                    costOf(changed.getIntValue()),
                    costOf(roads.edgeCost(edge))));
        }
        for (column = 0; column < columns; column++) {
            if (!repairColumn(edges)) {
                return null;
            }
        }
        return changedRows();
    }

    private static long costOf(int weight) {
        return weight == Weights.CLOSED ? NEVER : weight;
    }

    private void begin(int ofCell, int[] distances) {
        cell = ofCell;
        table = distances;
        columns = cells.borderCount(cell);
        changedRows.clear();
    }

    private boolean repairColumn(List<Reweighed> edges) {
        for (Reweighed edge : edges) {
            if (edge.after > edge.before && distance(edge.start) + edge.before == distance(edge.end)) {
                doubt(edge.end);
            }
        }
        for (int i = 0; i < doubtful.size(); i++) {
            doubtBeyond(doubtful.getInt(i));
        }
        for (int i = 0; i < doubtful.size(); i++) {
            table[doubtful.getInt(i) * columns + column] = UNCONNECTED;
        }
        frontier.reset();
        for (int i = 0; i < doubtful.size(); i++) {
            reachFromNeighbors(doubtful.getInt(i));
        }
        for (Reweighed edge : edges) {
            reach(edge.end, distance(edge.start) + edge.after);
        }
        boolean fits = expand();
        work += doubtful.size();
        while (!doubtful.isEmpty()) {
            int node = doubtful.popInt();
            if (distance(node) != former[node]) {
                changedRows.set(node);
            }
            former[node] = UNCONNECTED;
        }
        return fits;
    }

    private void doubt(int node) {
        if (node != column && former[node] == UNCONNECTED && distance(node) != NEVER) {
            former[node] = (int) distance(node);
            doubtful.add(node);
        }
    }

    /** An arc that carried a distance and has become cheaper now undercuts it. One that is dearer has been seen to. */
    private void doubtBeyond(int from) {
        Graph graph = roads.graph();
        int node = cells.node(cell, from);
        for (int arc = graph.firstOut(node), end = graph.firstOut(node + 1); arc < end; arc++) {
            if (isInside(roads, arc)) {
                int head = cells.indexInCell(roads.head(arc));
                if ((long) former[from] + roads.arcCost(arc) <= distance(head)) {
                    doubt(head);
                }
            }
        }
    }

    private void reachFromNeighbors(int to) {
        Graph graph = backwards.graph();
        int node = cells.node(cell, to);
        for (int arc = graph.firstOut(node), end = graph.firstOut(node + 1); arc < end; arc++) {
            if (isInside(backwards, arc)) {
                reach(to, distance(cells.indexInCell(backwards.head(arc))) + backwards.arcCost(arc));
            }
        }
    }

    /** Says whether every distance fits. */
    private boolean expand() {
        Graph graph = roads.graph();
        for (int from = frontier.next(NEVER); from != Frontier.DONE; from = frontier.next(NEVER)) {
            long cost = frontier.cost(from);
            if (cost > Integer.MAX_VALUE) {
                return false;
            }
            work++;
            table[from * columns + column] = (int) cost;
            if (former[from] == UNCONNECTED) {
                changedRows.set(from);
            }
            int node = cells.node(cell, from);
            for (int arc = graph.firstOut(node), end = graph.firstOut(node + 1); arc < end; arc++) {
                if (isInside(roads, arc)) {
                    reach(cells.indexInCell(roads.head(arc)), cost + roads.arcCost(arc));
                }
            }
        }
        return true;
    }

    private boolean isInside(WeightedGraph graph, int arc) {
        return graph.arcCost(arc) != Weights.CLOSED && cells.ofNode(graph.head(arc)) == cell;
    }

    private void reach(int node, long cost) {
        if (cost < distance(node)) {
            frontier.reach(node, cost);
        }
    }

    private long distance(int node) {
        return Integer.toUnsignedLong(table[node * columns + column]);
    }

    private CellTables.Rows changedRows() {
        int[] nodes = new int[changedRows.cardinality()];
        int[] distances = new int[nodes.length * columns];
        int row = 0;
        for (int node = changedRows.nextSetBit(0); node >= 0; node = changedRows.nextSetBit(node + 1)) {
            System.arraycopy(table, node * columns, distances, row * columns, columns);
            nodes[row++] = node;
        }
        return new CellTables.Rows(nodes, distances);
    }
}
