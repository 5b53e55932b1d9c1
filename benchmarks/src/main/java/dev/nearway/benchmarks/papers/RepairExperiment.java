package dev.nearway.benchmarks.papers;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.charts.Axis;
import dev.nearway.benchmarks.charts.Chart;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.islands.Islands;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.Index;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.sgrid.SGrid;
import dev.nearway.engine.sgrid.TableRepairer;
import dev.nearway.engine.world.World;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;

/**
 * The upkeep of S-GRID's tables and of islands after new weights, beside building them anew. Places rest, and a new weight
 * is half to twice the map's, on a random edge.
 *
 * @param radius of the islands, in units
 */
record RepairExperiment(Cells cells, int radius, String mapName, int ticks, Consumer<Finding> out) {
    private static final List<Integer> WEIGHTS_A_TICK = List.of(1, 10, 100, 1000, 10_000);

    void run() {
        Chart.Lines chart = new Chart.Lines(
                "papers-repairs",
                "Repair beside rebuild, " + mapName,
                Axis.log("new weights a tick"),
                Axis.log("ms a tick"));
        for (int weights : WEIGHTS_A_TICK) {
            out.accept(ofGrid(chart, weights));
            out.accept(ofIslands(chart, weights));
        }
    }

    /** The rebuild is of just the cells in which a weight has changed. */
    private Finding ofGrid(Chart.Lines chart, int weights) {
        RandomWorld changing = new RandomWorld(cells.network(), Setting.USUAL);
        World world = changing.world();
        SGrid grid = new SGrid(world, cells);
        TableRepairer repairer = new TableRepairer(cells, world.weights());
        repairer.repairAll().forEach(grid::install);
        TableRepairer builder = new TableRepairer(cells, world.weights());
        builder.repairAll();
        SGrid rebuilt = new SGrid(world, cells);
        Times times = new Times();
        long[] rows = new long[2];
        for (int tick = 0; tick < ticksFor(weights); tick++) {
            changing.reweigh(weights);
            grid.applyChanges();
            Runnable repair = () -> times.repair(() -> {
                repairer.notice(world);
                rows[0] += install(repairer.repairAll(), grid);
            });
            Runnable rebuild = () -> times.rebuild(() -> {
                builder.notice(world);
                builder.dropStale();
                rows[1] += install(builder.repairAll(), rebuilt);
            });
            // Whichever comes first fetches the cells' roads from memory for both.
            (tick % 2 == 0 ? List.of(repair, rebuild) : List.of(rebuild, repair)).forEach(Runnable::run);
            world.forgetChanges();
        }
        return times.finding(chart, "sgrid", weights, compare(changing, grid))
                .withDetail("rowsSentPercent", 100.0 * rows[0] / Math.max(1, rows[1]));
    }

    private static long install(List<CellTables> repaired, SGrid grid) {
        repaired.forEach(grid::install);
        return repaired.stream().mapToLong(CellTables::rowCount).sum();
    }

    /** The rebuild is of all islands. They are repaired and built by the first search, which is timed with them. */
    private Finding ofIslands(Chart.Lines chart, int weights) {
        RandomWorld changing = new RandomWorld(cells.network(), Setting.USUAL);
        Location origin = changing.origins(1).get(0);
        Islands islands = buildIslands(changing, origin);
        Times times = new Times();
        for (int tick = 0; tick < ticksFor(weights); tick++) {
            changing.reweigh(weights);
            times.repair(() -> {
                islands.applyChanges();
                islands.expand(changing.begin(origin));
            });
            changing.world().forgetChanges();
            if (tick < ticks) {
                times.rebuild(() -> buildIslands(changing, origin));
            }
        }
        return times.finding(chart, "islands", weights, compare(changing, islands));
    }

    private Islands buildIslands(RandomWorld changing, Location origin) {
        Islands built = new Islands(changing.world(), cells, new MemoryBudget(MemoryBudget.DEFAULT_BYTES), radius);
        built.expand(changing.begin(origin));
        return built;
    }

    /** What one weight costs depends much on its edge, so few weights get more ticks. */
    private int ticksFor(int weights) {
        return ticks * Math.max(1, 200 / weights);
    }

    private static int compare(RandomWorld changing, Index index) {
        List<Location> origins = changing.origins(200);
        origins.forEach(origin -> changing.checked(origin, index::expand));
        return origins.size();
    }

    private static final class Times {
        private final DoubleSummaryStatistics repairs = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics rebuilds = new DoubleSummaryStatistics();

        void repair(Runnable work) {
            repairs.accept(millis(work));
        }

        void rebuild(Runnable work) {
            rebuilds.accept(millis(work));
        }

        private static double millis(Runnable work) {
            long started = System.nanoTime();
            work.run();
            return (System.nanoTime() - started) / 1e6;
        }

        Finding finding(Chart.Lines chart, String index, int weights, int answersCompared) {
            return new Finding(RepairsWorkload.NAME, rebuilds.getAverage() / repairs.getAverage())
                    .with("index", index)
                    .with("weightsPerTick", weights)
                    .with("repairMs", repairs.getAverage())
                    .with("rebuildMs", rebuilds.getAverage())
                    .withDetail("answersCompared", answersCompared)
                    .plot(chart.point(index + ", repair", weights, repairs.getAverage()))
                    .plot(chart.point(index + ", rebuild", weights, rebuilds.getAverage()));
        }
    }
}
