package dev.nearway.engine.standing;

import dev.nearway.engine.RandomWorld;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.planner.Plan;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.search.MemoryBudget;
import java.util.List;

/** Holds {@code auto} to one of the plans that keep something between ticks. */
final class RandomPlans {
    private RandomPlans() {}

    static StandingQueries queriesOn(RandomWorld game, IndexKind index) {
        List<Plan> plans =
                index == IndexKind.AUTO ? List.of(game.pick(List.of(Plan.CATCHMENTS, Plan.SWEEP))) : List.of();
        MemoryBudget budget = new MemoryBudget(MemoryBudget.DEFAULT_BYTES);
        return new StandingQueries(
                game.world, new Planner(game.world, new Cells(game.network, 9), index, plans, budget));
    }
}
