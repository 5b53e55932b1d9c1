package dev.nearway.engine.sgrid;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.search.Index;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.world.DirtySet;
import dev.nearway.engine.world.World;

/**
 * S-GRID with tables of its own, for a planner that no cell sends any. A stale cell is repaired once searches have spent
 * a part of that work on expanding inside it, so traffic costs little where searches seldom pass.
 */
public final class SelfRepairingGrid implements Index {
    /** A repair waits until searches have settled one node in the cell for so many of its own. */
    private static final int WORK_PER_SETTLED = 4;

    private final World world;
    private final SGrid grid;
    private final TableRepairer repairer;

    /** By cell: the nodes that searches have settled there since it went stale. */
    private final long[] settled;

    /** The stale cells that the last search entered. */
    private final DirtySet entered = new DirtySet();

    /** Builds the tables of as many cells as the budget has room for. */
    public SelfRepairingGrid(World world, Cells cells, MemoryBudget budget) {
        this.world = world;
        settled = new long[cells.count()];
        grid = new SGrid(world, cells, null, this::countSettled);
        int end = 0;
        // The repairer and the grid each have a copy.
        while (end < cells.count()
                && budget.claim(2 * Integer.BYTES * TableRepairer.entries(cells, end), "S-GRID's tables")) {
            end++;
        }
        repairer = new TableRepairer(cells, world.weights(), 0, end);
        repairer.repairAll().forEach(grid::install);
    }

    private void countSettled(int cell) {
        settled[cell]++;
        entered.mark(cell);
    }

    @Override
    public void applyChanges() {
        repairer.notice(world);
        grid.applyChanges();
    }

    @Override
    public void expand(Search search) {
        grid.expand(search);
        entered.forEach(this::repairIfDue);
        entered.clear();
    }

    private void repairIfDue(int cell) {
        if (WORK_PER_SETTLED * settled[cell] >= repairer.likelyWork(cell)) {
            settled[cell] = 0;
            CellTables rows = repairer.repair(cell);
            if (rows != null) {
                grid.install(rows);
            }
        }
    }
}
