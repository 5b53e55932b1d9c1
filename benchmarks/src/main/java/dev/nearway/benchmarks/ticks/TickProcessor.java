package dev.nearway.benchmarks.ticks;

import dev.nearway.engine.model.Update;
import dev.nearway.engine.planner.Plan;
import java.util.List;

/** One side of a comparison, with a world of its own. */
public interface TickProcessor {
    /** Applies a tick's updates and brings every answer up to date. All of this is timed. */
    void tick(List<Update> updates);

    /** Skips ahead. A processor that keeps nothing from tick to tick need not answer for those it is not timed on. */
    default void pass(List<Update> updates) {
        tick(updates);
        afterTick();
    }

    /** Files the tick's answers for checking, which is the benchmark's work and not timed. */
    default void afterTick() {}

    /** The plans that it has for some group of searches now. */
    default List<Plan> plans() {
        return List.of();
    }
}
