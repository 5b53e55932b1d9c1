package dev.nearway.engine.sgrid;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Graph;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.world.Roads;
import dev.nearway.engine.world.Weights;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Knows which cells' tables are stale under some weights, and computes them anew. Not thread-safe. */
public final class TableRepairer {
    /** A table of more entries than this would cost more to repair than it could save. */
    private static final long MOST_ENTRIES = 1 << 22;

    private static final int CELLS_PER_REPAIR = 16;

    private final Cells cells;
    private final Weights weights;
    private final Frontier frontier;

    /** Longest stale first. */
    private final Set<Integer> stale = new LinkedHashSet<>();

    public TableRepairer(Cells cells, Weights weights) {
        this.cells = cells;
        this.weights = weights;
        frontier = new Frontier(weights.roads(Direction.FROM_QUERY).graph().nodeCount());
    }

    /** How many of so many cells a tick should repair at most. Searches expand inside those that must wait. */
    public static int repairsPerTick(int cellCount) {
        return cellCount / CELLS_PER_REPAIR + 1;
    }

    public void markStale(int cell) {
        stale.add(cell);
    }

    public void weightChanged(int edge) {
        if (cells.isInner(edge)) {
            markStale(cells.ofEdge(edge));
        }
    }

    public int staleCount() {
        return stale.size();
    }

    /** Repairs up to {@code most} cells. One whose tables would be too large, or overflow, stays without any. */
    public void repair(int most, Consumer<CellTables> repaired) {
        Iterator<Integer> queue = stale.iterator();
        for (int done = 0; done < most && queue.hasNext(); done++) {
            int cell = queue.next();
            queue.remove();
            if ((long) cells.nodeCount(cell) * cells.borderCount(cell) <= MOST_ENTRIES) {
                int[] toBorder = distances(cell, Direction.TO_QUERY);
                int[] fromBorder = distances(cell, Direction.FROM_QUERY);
                if (toBorder != null && fromBorder != null) {
                    repaired.accept(new CellTables(cell, toBorder, fromBorder));
                }
            }
        }
    }

    /** One expansion from each border, kept inside the cell (section 3.1). */
    private int @Nullable [] distances(int cell, Direction direction) {
        Roads roads = weights.roads(direction);
        Graph graph = roads.graph();
        int borders = cells.borderCount(cell);
        int[] table = new int[cells.nodeCount(cell) * borders];
        Arrays.fill(table, CellTables.UNCONNECTED);
        for (int border = 0; border < borders; border++) {
            frontier.reset();
            frontier.reach(cells.node(cell, border), 0);
            for (int node = frontier.next(Frontier.MAX_COST);
                    node != Frontier.DONE;
                    node = frontier.next(Frontier.MAX_COST)) {
                long cost = frontier.cost(node);
                if (cost > Integer.MAX_VALUE) {
                    return null;
                }
                table[cells.indexInCell(node) * borders + border] = (int) cost;
                for (int arc = graph.firstOut(node); arc < graph.firstOut(node + 1); arc++) {
                    if (roads.arcCost(arc) != Weights.CLOSED && cells.ofNode(graph.head(arc)) == cell) {
                        frontier.reach(graph.head(arc), cost + roads.arcCost(arc));
                    }
                }
            }
        }
        return table;
    }
}
