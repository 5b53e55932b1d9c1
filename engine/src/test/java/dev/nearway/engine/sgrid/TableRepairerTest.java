package dev.nearway.engine.sgrid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.Networks;
import dev.nearway.engine.RandomWorld;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.world.World;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableRepairerTest {
    @Test
    void repairsLeaveWhatARebuildWouldGiveAndSendOnlyRowsThatChange() {
        int partial = 0;
        for (long seed = 0; seed < 300; seed++) {
            RandomWorld game = new RandomWorld(seed);
            Cells cells = new Cells(game.network, 3 + game.random.nextInt(50));
            SGrid kept = new SGrid(game.world, cells);
            TableRepairer repairer = new TableRepairer(cells, game.world.weights());
            for (int tick = 0; tick < 15; tick++) {
                // Changes also pile up, and undo each other, between two repairs.
                for (int skipped = game.random.nextInt(6); skipped >= 0; skipped--) {
                    game.change();
                    repairer.notice(game.world);
                    kept.applyChanges();
                    game.world.forgetChanges();
                }
                for (CellTables repaired : repairer.repairAll()) {
                    int cell = repaired.cell();
                    int[] before = kept.outward(cell, Direction.FROM_QUERY).clone();
                    kept.install(repaired);
                    if (repaired.toBorder().nodes().length < cells.nodeCount(cell)) {
                        partial++;
                        assertThat(repaired.toBorder().nodes())
                                .isEqualTo(differingRows(
                                        before, kept.outward(cell, Direction.FROM_QUERY), cells.borderCount(cell)));
                    }
                }
                SGrid rebuilt = new SGrid(game.world, cells);
                new TableRepairer(cells, game.world.weights()).repairAll().forEach(rebuilt::install);
                assertThat(tablesOf(kept, cells))
                        .as("seed %d, tick %d", seed, tick)
                        .isEqualTo(tablesOf(rebuilt, cells));
            }
        }
        assertThat(partial).isGreaterThan(5000);
    }

    private static int[] differingRows(int[] before, int[] after, int columns) {
        return IntStream.range(0, before.length)
                .filter(entry -> before[entry] != after[entry])
                .map(entry -> entry / columns)
                .distinct()
                .toArray();
    }

    private static List<String> tablesOf(SGrid grid, Cells cells) {
        return IntStream.range(0, cells.count())
                .mapToObj(cell -> grid.isFresh(cell)
                        ? Arrays.toString(grid.outward(cell, Direction.FROM_QUERY))
                                + Arrays.toString(grid.outward(cell, Direction.TO_QUERY))
                        : "none")
                .toList();
    }

    @Test
    void oneWeightCostsATenthOfARebuildAtMost() {
        World world = new World(Networks.grid(45));
        Random random = new Random(1);
        int edges = world.network().edgeCount();
        IntStream.range(0, edges).forEach(edge -> world.setWeight(edge, random.nextInt(1000, 9000)));
        world.forgetChanges();
        Cells cells = new Cells(world.network(), Cells.DEFAULT_SIZE);
        TableRepairer repairer = new TableRepairer(cells, world.weights());
        repairer.repairAll();
        long ofAllCells = repairer.work();

        int repairs = 0;
        while (repairs < 500) {
            world.setWeight(random.nextInt(edges), random.nextInt(1000, 9000));
            repairer.notice(world);
            world.forgetChanges();
            repairs += repairer.repairAll().size();
        }

        assertThat((repairer.work() - ofAllCells) / repairs).isBetween(1L, ofAllCells / cells.count() / 10);
    }
}
