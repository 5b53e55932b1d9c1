package dev.nearway.engine.standing;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.world.Population;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the answer of one query that stands at a point, fixed or moving. */
final class PointWatch {
    private final String id;
    private final StandingQuery query;
    private boolean isFirst;

    /** Null until this watch has answered. */
    private @Nullable Neighbors last;

    PointWatch(String id, StandingQuery query, boolean isFirst) {
        this.id = id;
        this.query = query;
        this.isFirst = isFirst;
    }

    /** Whether the world's pending changes could alter the answer. */
    boolean isTouchedBy(World world) {
        Population vehicles = world.population(Target.VEHICLES);
        if (last == null
                || !world.changedEdges().isEmpty()
                || !world.population(query.question().target()).changed().isEmpty()) {
            return true;
        }
        if (query.vehicle() == null) {
            return false;
        }
        int slot = vehicles.slotOf(query.vehicle());
        return slot == Population.ABSENT ? last.size() > 0 : vehicles.changed().contains(slot);
    }

    /** Searches again, and reports unless there is nothing that a subscriber could want to hear. */
    void refresh(Planner planner, Paths paths, Consumer<Answer> out) {
        String vehicle = query.vehicle();
        Neighbors found = vehicle == null
                ? planner.nearest(query.question(), requireNonNull(query.at()))
                : planner.nearestTo(query.question(), vehicle);
        boolean watchesCosts = query.reporting().costTolerance() != Reporting.ANY_DRIFT;
        if (last == null || !(watchesCosts ? found.equals(last) : found.hasSameIds(last))) {
            Neighbors listed = found.first(Answer.MAX_NEIGHBORS);
            List<int[]> ways = query.reporting().paths() ? paths.to(listed, query) : List.of();
            out.accept(new Answer.Nearest(id, isFirst, query.reporting(), listed, ways, listed.size() < found.size()));
        }
        last = found;
        isFirst = false;
    }
}
