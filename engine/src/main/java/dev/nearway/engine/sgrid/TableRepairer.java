package dev.nearway.engine.sgrid;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.world.Weights;
import dev.nearway.engine.world.World;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the tables of some cells, and knows which are stale: at first all. Whoever holds a copy must be given every
 * repair, in order. Not thread-safe.
 */
public final class TableRepairer {
    /** A table of more entries than this would cost more to repair than it could save. */
    private static final long MOST_ENTRIES = 1 << 22;

    /** A tick has time for as much work as building one cell in so many. */
    private static final int CELLS_PER_BUILD = 16;

    /** Repairing after so many changed edges costs about as much as building anew. */
    private static final int CHANGES_PER_BUILD = 16;

    private final Cells cells;
    private final int firstCell;
    private final int endCell;
    private final long workOfATick;
    private final BorderExpansion towardsBorders;
    private final BorderExpansion fromBorders;

    /** By cell: null until they are built. */
    private final @Nullable Tables[] tables;

    /** By cell, longest stale first: the costs that its tables still assume for the edges that have changed. */
    private final Int2ObjectLinkedOpenHashMap<Int2IntMap> stale = new Int2ObjectLinkedOpenHashMap<>();

    private record Tables(int[] toBorder, int[] fromBorder) {}

    /** For all cells. */
    public TableRepairer(Cells cells, Weights weights) {
        this(cells, weights, 0, cells.count());
    }

    /** For the cells from {@code firstCell} up to {@code endCell}. If there are none, it has nothing to do, ever. */
    public TableRepairer(Cells cells, Weights weights, int firstCell, int endCell) {
        this.cells = cells;
        this.firstCell = firstCell;
        this.endCell = endCell;
        workOfATick = IntStream.range(firstCell, endCell)
                        .mapToLong(cell -> entries(cells, cell))
                        .sum()
                / CELLS_PER_BUILD;
        towardsBorders = new BorderExpansion(cells, weights, Direction.TO_QUERY);
        fromBorders = new BorderExpansion(cells, weights, Direction.FROM_QUERY);
        tables = new Tables[cells.count()];
        IntStream.range(firstCell, endCell).forEach(this::markStale);
    }

    public void weightChanged(int edge, int formerCost) {
        int cell = cells.ofEdge(edge);
        if (cell < firstCell || cell >= endCell || !cells.isInner(edge)) {
            return;
        }
        Int2IntMap formerCosts = markStale(cell);
        if (tables[cell] != null) {
            // An edge that has copies is passed by those alone.
            int[] copies = cells.network().copiesOf(edge);
            for (int passed : copies.length == 0 ? new int[] {edge} : copies) {
                formerCosts.putIfAbsent(passed, formerCost);
            }
        }
    }

    private Int2IntMap markStale(int cell) {
        return stale.computeIfAbsent(cell, key -> new Int2IntOpenHashMap(1));
    }

    /** Takes note of the changed edges of the world whose weights these are, before it forgets them. */
    public void notice(World world) {
        for (int i = 0; i < world.changedEdges().size(); i++) {
            weightChanged(world.changedEdges().get(i), world.formerCost(i));
        }
    }

    /** Has the stale cells built anew in place of being repaired. */
    public void dropStale() {
        stale.keySet().forEach(cell -> tables[cell] = null);
    }

    public int staleCount() {
        return stale.size();
    }

    /** All building and repairing so far, in nodes settled. */
    public long work() {
        return towardsBorders.work() + fromBorders.work();
    }

    public List<CellTables> repairAll() {
        return repairWithin(Long.MAX_VALUE);
    }

    /** Repairs as many cells as one tick has time for. Searches expand inside those that must wait. */
    public List<CellTables> repairForOneTick() {
        return repairWithin(workOfATick + 1);
    }

    /** Repairs cells until so much {@link #work} is done. */
    public List<CellTables> repairWithin(long mostWork) {
        List<CellTables> repaired = new ArrayList<>();
        for (long before = work(); !stale.isEmpty() && work() - before < mostWork; ) {
            CellTables rows = repair(stale.firstIntKey());
            if (rows != null) {
                repaired.add(rows);
            }
        }
        return repaired;
    }

    /** Null if the cell is not stale, or stays without tables since they would be too large, or overflow. */
    @Nullable
    CellTables repair(int cell) {
        Int2IntMap formerCosts = stale.remove(cell);
        long entries = entries(cells, cell) / 2;
        if (formerCosts == null || entries > MOST_ENTRIES) {
            return null;
        }
        Tables kept = tables[cell];
        CellTables.Rows toBorder;
        CellTables.Rows fromBorder;
        if (kept == null || formerCosts.size() > CHANGES_PER_BUILD) {
            kept = new Tables(new int[(int) entries], new int[(int) entries]);
            toBorder = towardsBorders.build(cell, kept.toBorder);
            fromBorder = fromBorders.build(cell, kept.fromBorder);
        } else {
            toBorder = towardsBorders.repair(cell, kept.toBorder, formerCosts);
            fromBorder = fromBorders.repair(cell, kept.fromBorder, formerCosts);
        }
        if (toBorder == null || fromBorder == null) {
            tables[cell] = null;
            return null;
        }
        tables[cell] = kept;
        return new CellTables(cell, toBorder, fromBorder);
    }

    /** The {@link #work} that its repair is likely to take. */
    long likelyWork(int cell) {
        Int2IntMap formerCosts = stale.get(cell);
        int changes = formerCosts == null || tables[cell] == null ? CHANGES_PER_BUILD : formerCosts.size();
        return entries(cells, cell) * Math.min(changes, CHANGES_PER_BUILD) / CHANGES_PER_BUILD;
    }

    /** In both of its tables. */
    static long entries(Cells cells, int cell) {
        return 2L * cells.nodeCount(cell) * cells.borderCount(cell);
    }
}
