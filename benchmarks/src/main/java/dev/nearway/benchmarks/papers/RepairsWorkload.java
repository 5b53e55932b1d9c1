package dev.nearway.benchmarks.papers;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Workload;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Network;
import java.io.IOException;
import java.util.function.Consumer;

/** The {@link RepairExperiment} on the city. */
public final class RepairsWorkload implements Workload {
    static final String NAME = "repairs";

    /** Of the diameter: the widest radius that the Islands paper advises under updates. */
    private static final double RADIUS_SHARE = 0.05;

    private static final int TICKS = 10;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "repairing S-GRID's tables and islands after new weights, beside building them anew";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException {
        Network city = maps.city();
        Cells cells = new Cells(city, Cells.defaultSize(city));
        int radius = (int) Math.min(Integer.MAX_VALUE, RADIUS_SHARE * TimedExperiments.diameter(city));
        // A rehearsal, so that the first figures are not those of code that has yet to be compiled.
        new RepairExperiment(cells, radius, maps.cityName(), 1, finding -> {}).run();
        new RepairExperiment(cells, radius, maps.cityName(), TICKS, out).run();
    }
}
