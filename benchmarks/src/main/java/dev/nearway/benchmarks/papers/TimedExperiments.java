package dev.nearway.benchmarks.papers;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.charts.Axis;
import dev.nearway.benchmarks.charts.Chart;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.world.WeightedGraph;
import dev.nearway.engine.world.Weights;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The experiments that read the clock. */
record TimedExperiments(Network network, String mapName, RunLength runLength, Consumer<Finding> out) {
    private static final Axis SPEED = Axis.log("times as fast as INE, warm, with upkeep");

    private static final List<Integer> KS = List.of(1, 3, 10, 30, 100);
    private static final List<Double> DENSITIES = List.of(0.001, 0.005, 0.02, 0.1, 0.5);
    private static final List<Double> UPDATE_RATIOS = List.of(0.001, 0.01, 0.1, 1.0);

    /** Shares of the diameter. */
    private static final List<Double> RADII = List.of(0.005, 0.01, 0.02, 0.05, 0.1, 0.2);

    /** Once a radius has fallen to this ratio, a wider one would only take long. */
    private static final double HOPELESS = 0.5;

    private static final List<Integer> CELL_SIZES = List.of(12, 25, 50, 100, 200, 400, 800, 1600);

    /** The S-GRID paper's k, and its density on its large map. */
    private static final Setting AMONG_CELLS = new Setting(5, 0.001, 0.01);

    void run() {
        Cells cells = new Cells(network, Cells.defaultSize(network));
        // A rehearsal, so that the first figures are not those of code that has yet to be compiled.
        IndexUnderTest.all(cells).forEach(candidate -> indexRun(Setting.USUAL.withUpdateRatio(0.01), candidate));

        compare(cells, chart("k", "Speed by k", "k"), KS, Setting.USUAL::withK);
        compare(cells, chart("density", "Speed by density", "places a road"), DENSITIES, Setting.USUAL::withDensity);
        compare(
                cells,
                chart("updates", "Speed by update ratio", "changed weights, and moved places, for each search"),
                UPDATE_RATIOS,
                Setting.USUAL::withUpdateRatio);
        varyRadius(cells);
        varyCellCount();
    }

    private <X extends Number> void compare(Cells cells, Chart.Lines chart, List<X> xs, Function<X, Setting> setting) {
        for (X x : xs) {
            for (IndexUnderTest candidate : IndexUnderTest.all(cells)) {
                Timing timing = indexRun(setting.apply(x), candidate);
                out.accept(timing.finding(chart)
                        .plot(chart.point("ine", x.doubleValue(), 1))
                        .plot(chart.point(candidate.name(), x.doubleValue(), timing.ratio())));
            }
        }
    }

    private void varyRadius(Cells cells) {
        Chart.Lines chart = chart("radius", "Islands: speed by radius", "radius, as a share of the diameter");
        long diameter = diameter(network);
        for (double updateRatio : List.of(0.0, 0.1)) {
            Setting setting = Setting.USUAL.withUpdateRatio(updateRatio);
            String suffix = updateRatio == 0 ? ", at rest" : ", updates " + updateRatio;
            for (double share : RADII) {
                int radius = (int) Math.min(Integer.MAX_VALUE, share * diameter);
                Timing fixed = indexRun(setting, IndexUnderTest.fixedIslands(cells, radius));
                out.accept(fixed.finding(chart)
                        .with("radiusShare", share)
                        .withDetail("radiusCost", network.scale().toCost(radius))
                        .plot(chart.point("fixed" + suffix, share, fixed.ratio())));
                if (fixed.ratio() < HOPELESS) {
                    break;
                }
            }
            Timing tuned = indexRun(setting, IndexUnderTest.tunedIslands(cells));
            out.accept(tuned.finding(chart)
                    .with("radiusShare", "tuned")
                    .plot(chart.point("tuned" + suffix, RADII.get(0), tuned.ratio()))
                    .plot(chart.point("tuned" + suffix, RADII.get(RADII.size() - 1), tuned.ratio())));
        }
    }

    /** Units, by two sweeps: from the middle of the map to the farthest node, and on to the farthest from that. */
    static long diameter(Network network) {
        WeightedGraph roads = new Weights(network).roads(Direction.FROM_QUERY);
        Frontier frontier = new Frontier(roads.graph().nodeCount());
        int farthest = roads.graph().departure(network.vertexCount() / 2);
        long diameter = 0;
        for (int sweep = 0; sweep < 2; sweep++) {
            frontier.reset();
            frontier.reach(farthest, 0);
            for (int node = frontier.next(Frontier.MAX_COST);
                    node != Frontier.DONE;
                    node = frontier.next(Frontier.MAX_COST)) {
                farthest = node;
                frontier.relaxArcs(roads, node, Frontier.MAX_COST);
            }
            diameter = Math.max(diameter, frontier.cost(farthest));
        }
        return diameter;
    }

    private void varyCellCount() {
        Chart.Lines chart = new Chart.Lines(
                "papers-cells", "Plain S-GRID: time by cell count, " + mapName, Axis.log("cells"), Axis.log("µs"));
        for (int size : CELL_SIZES) {
            Cells cells = new Cells(network, size);
            Timing timing = indexRun(AMONG_CELLS, IndexUnderTest.plainGrid(cells));
            double searchMicros = timing.micros().mean() - timing.eagerMicros();
            double repairMicros = timing.eagerMicros() / AMONG_CELLS.updateRatio();
            out.accept(timing.finding(chart)
                    .with("cellSize", size)
                    .with("cells", cells.count())
                    .with("searchMicros", searchMicros)
                    .with("repairMicros", repairMicros)
                    .plot(chart.point("ine", cells.count(), timing.ineMicros()))
                    .plot(chart.point("a search", cells.count(), searchMicros))
                    .plot(chart.point("a new weight", cells.count(), repairMicros)));
        }
    }

    private Timing indexRun(Setting setting, IndexUnderTest candidate) {
        return IndexRun.run(network, setting, candidate, runLength);
    }

    private Chart.Lines chart(String name, String title, String xLabel) {
        return new Chart.Lines("papers-" + name, title + ", " + mapName, Axis.log(xLabel), SPEED);
    }
}
