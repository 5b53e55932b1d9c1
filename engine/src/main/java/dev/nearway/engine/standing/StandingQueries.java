package dev.nearway.engine.standing;

import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.world.World;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A set of queries over one world. Change the world and the set, then {@link #tick}. Not thread-safe. */
public final class StandingQueries {
    private final World world;
    private final Planner planner;
    private final Paths paths;
    private final Map<String, PointWatch> watches = new LinkedHashMap<>();
    private final List<PointWatch> touched = new ArrayList<>();

    public StandingQueries(World world, Planner planner) {
        this.world = world;
        this.planner = planner;
        paths = new Paths(world);
    }

    /** Takes a new record of a query, whose next answer is therefore reported whatever it is. */
    public void put(String id, StandingQuery query) {
        watches.put(id, new PointWatch(id, query, true));
    }

    /** Takes back a query that has been answered before, by someone whose memory is lost. */
    public void restore(String id, StandingQuery query) {
        watches.put(id, new PointWatch(id, query, false));
    }

    public void remove(String id) {
        watches.remove(id);
    }

    public int size() {
        return watches.size();
    }

    /**
     * Applies the world's changes, and reports the answers that may have changed with them.
     *
     * @param repaired S-GRID tables for the weights as they now are
     */
    public void tick(List<CellTables> repaired, Consumer<Answer> out) {
        for (PointWatch watch : watches.values()) {
            if (watch.isTouchedBy(world)) {
                touched.add(watch);
            }
        }
        planner.applyChanges();
        repaired.forEach(planner::install);
        touched.forEach(watch -> watch.refresh(planner, paths, out));
        touched.clear();
    }
}
