package dev.nearway.engine.sgrid;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Graph;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.search.Index;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.search.TopK;
import dev.nearway.engine.world.Buckets;
import dev.nearway.engine.world.DirectedTarget;
import dev.nearway.engine.world.Placements;
import dev.nearway.engine.world.WeightedGraph;
import dev.nearway.engine.world.Weights;
import dev.nearway.engine.world.World;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The search of section 3.2. The <em>inner expansion</em> walks the real roads: in the query's own cell if objects
 * stand there, and in any cell whose tables are stale. The <em>outer expansion</em> crosses every other cell by its
 * tables. Both share one queue. A weight change makes its cell stale until someone {@link #install}s its repair.
 */
public final class SGrid implements Index {
    /** Reading so many entries of a table takes about as long as settling a node. */
    private static final int READS_PER_STEP = 12;

    private final World world;
    private final Cells cells;

    // By cell: its tables, which hold only while it is fresh.
    private final int[][] toBorder;
    private final int[][] fromBorder;
    private final boolean[] isFresh;

    private final IntConsumer onStale;

    /** The placements of each searched directed target, by cell: all that S-GRID knows of the objects. */
    private final Map<DirectedTarget, Buckets> placementsByCell = new HashMap<>();

    /** By labelled node: whether its label came across its cell, so that crossing the cell again could not help. */
    private final boolean[] cameAcross;

    private final @Nullable StoredNeighbors stored;

    /** In entries read. */
    private long work;

    /** Without neighbours at the borders: all that it keeps is independent of the objects. */
    public SGrid(World world, Cells cells) {
        this(world, cells, null);
    }

    /** @param budget for the neighbours at the borders of the cells in which a question is often asked */
    public SGrid(World world, Cells cells, @Nullable MemoryBudget budget) {
        this(world, cells, budget, cell -> {});
    }

    /** @param onStale is told the cell of each node that a search settles for want of tables */
    SGrid(World world, Cells cells, @Nullable MemoryBudget budget, IntConsumer onStale) {
        this.onStale = onStale;
        this.world = world;
        this.cells = cells;
        stored = budget == null ? null : new StoredNeighbors(world, cells, budget, this::expand);
        toBorder = new int[cells.count()][0];
        fromBorder = new int[cells.count()][0];
        isFresh = new boolean[cells.count()];
        cameAcross = new boolean[world.network().graph(Direction.FROM_QUERY).nodeCount()];
    }

    /** The tables must be for the world's weights, and those weights' changes already applied. */
    public void install(CellTables repaired) {
        int cell = repaired.cell();
        int columns = cells.borderCount(cell);
        if (toBorder[cell].length == 0) {
            toBorder[cell] = new int[cells.nodeCount(cell) * columns];
            fromBorder[cell] = new int[toBorder[cell].length];
        }
        repaired.toBorder().writeTo(toBorder[cell], columns);
        repaired.fromBorder().writeTo(fromBorder[cell], columns);
        isFresh[cell] = true;
    }

    boolean isFresh(int cell) {
        return isFresh[cell];
    }

    /** A cell's table from node to border, as a search in this direction travels. */
    int[] outward(int cell, Direction direction) {
        return (direction == Direction.FROM_QUERY ? toBorder : fromBorder)[cell];
    }

    /** How many lists of neighbours the borders have, over all questions. */
    public int storedLists() {
        return stored == null ? 0 : stored.size();
    }

    /** All searching so far, also for stored lists, counted in the time that it takes to settle a node. */
    public long work() {
        return work / READS_PER_STEP;
    }

    @Override
    public void applyChanges() {
        if (stored != null) {
            stored.applyChanges();
        }
        world.changedEdges().forEach(edge -> {
            if (cells.isInner(edge)) {
                isFresh[cells.ofEdge(edge)] = false;
            }
        });
        placementsByCell.forEach(
                (target, byCell) -> world.objects(target).changed().forEach(slot -> file(target, slot, byCell)));
    }

    private Buckets fileAll(DirectedTarget target) {
        Buckets byCell = new Buckets(cells.count());
        for (int slot = 0; slot < world.objects(target).slotCount(); slot++) {
            file(target, slot, byCell);
        }
        return byCell;
    }

    private void file(DirectedTarget target, int slot, Buckets byCell) {
        Placements placements = world.placements(target);
        for (int p = 2 * slot; p < 2 * slot + 2; p++) {
            byCell.move(p, placements.isReachable(p) ? cells.ofNode(placements.node(p)) : Buckets.END);
        }
    }

    @Override
    public void expand(Search search) {
        expand(search, stored == null ? null : stored.prepare(search));
    }

    private void expand(Search search, @Nullable BorderLists lists) {
        Buckets byCell = placementsByCell.get(search.directedTarget());
        if (byCell == null) {
            byCell = fileAll(search.directedTarget());
            placementsByCell.put(search.directedTarget(), byCell);
        }
        Frontier frontier = search.frontier();
        TopK topK = search.topK();
        int innerCell = Buckets.END;
        int otherInnerCell = Buckets.END;
        for (int seed = 0; seed < search.seedCount(); seed++) {
            reach(frontier, search.seedNode(seed), search.seedCost(seed), false);
            int cell = cells.ofNode(search.seedNode(seed));
            if (byCell.first(cell) != Buckets.END) {
                otherInnerCell = innerCell;
                innerCell = cell;
            }
        }
        for (int node = frontier.next(topK.bound()); node != Frontier.DONE; node = frontier.next(topK.bound())) {
            work += READS_PER_STEP;
            BorderLists.Stored list = lists == null ? null : lists.at(node);
            if (list != null) {
                list.offer(topK, frontier.cost(node));
                continue;
            }
            int cell = cells.ofNode(node);
            boolean isInner = cell == innerCell || cell == otherInnerCell;
            boolean crosses = !isInner && isFresh[cell];
            if (!crosses) {
                search.offerObjectsAt(node);
                if (!isInner) {
                    onStale.accept(cell);
                }
            } else if (!cameAcross[node]) {
                discoverObjects(search, node, cell, byCell);
                crossCell(search, node, cell);
            }
            followArcs(search, node, crosses ? cell : Buckets.END);
        }
    }

    /** The paper's discoverDataPoints. Only borders get here with objects in their cell: a seed's is an inner cell. */
    private void discoverObjects(Search search, int border, int cell, Buckets byCell) {
        Placements placements = search.placements();
        int[] inward = outward(cell, search.directedTarget().direction().reversed());
        int columns = cells.borderCount(cell);
        int column = cells.indexInCell(border);
        long cost = search.frontier().cost(border);
        for (int p = byCell.first(cell); p != Buckets.END; p = byCell.next(p)) {
            work++;
            int across = inward[cells.indexInCell(placements.node(p)) * columns + column];
            if (across != CellTables.UNCONNECTED) {
                search.topK().offer(Placements.slotOf(p), cost + across + placements.offset(p));
            }
        }
    }

    private void crossCell(Search search, int node, int cell) {
        Frontier frontier = search.frontier();
        int[] outward = outward(cell, search.directedTarget().direction());
        int columns = cells.borderCount(cell);
        int row = cells.indexInCell(node) * columns;
        long cost = frontier.cost(node);
        long bound = search.topK().bound();
        work += columns;
        for (int border = 0; border < columns; border++) {
            int across = outward[row + border];
            if (across != CellTables.UNCONNECTED && cost + across <= bound) {
                reach(frontier, cells.node(cell, border), cost + across, true);
            }
        }
    }

    /** Relaxes the node's arcs, but for those into a cell that the tables have covered. */
    private void followArcs(Search search, int node, int coveredCell) {
        WeightedGraph roads = search.roads();
        Graph graph = roads.graph();
        long cost = search.frontier().cost(node);
        for (int arc = graph.firstOut(node); arc < graph.firstOut(node + 1); arc++) {
            if (roads.arcCost(arc) != Weights.CLOSED && cells.ofNode(graph.head(arc)) != coveredCell) {
                reach(search.frontier(), graph.head(arc), cost + roads.arcCost(arc), false);
            }
        }
    }

    private void reach(Frontier frontier, int node, long cost, boolean across) {
        if (frontier.reach(node, cost)) {
            cameAcross[node] = across;
        }
    }
}
