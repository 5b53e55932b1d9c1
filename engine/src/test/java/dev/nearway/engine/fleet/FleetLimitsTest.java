package dev.nearway.engine.fleet;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.engine.model.PlaceFilter;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Target;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FleetLimitsTest {
    private final FleetLimits limits = new FleetLimits();

    @Test
    void aPoolHasTheTargetOfItsOtherQueries() {
        admit("first", pooled(Target.VEHICLES, 1));
        admit("first", pooled(Target.PLACES, 1));

        assertThatThrownBy(() -> admit("second", pooled(Target.VEHICLES, 1)))
                .hasMessage("the pool \"p\" has the target PLACES, and all its queries must have the same");
        admit("second", pooled(Target.PLACES, 1));
        assertThatThrownBy(() -> admit("first", pooled(Target.VEHICLES, 1)))
                .hasMessageContaining("has the target PLACES");
        limits.put("second", null);
        admit("first", pooled(Target.VEHICLES, 1));
    }

    @Test
    void aFullPoolTakesNewRecordsOfItsQueriesButNoMoreCandidates() {
        IntStream.range(0, 1000).forEach(i -> admit("q" + i, pooled(Target.VEHICLES, Question.MOST_LISTED + 1)));

        assertThatThrownBy(() -> admit("more", pooled(Target.VEHICLES, 1))).hasMessageContaining("\"p\" is full");
        admit("q0", pooled(Target.VEHICLES, 999));
        admit("more", pooled(Target.VEHICLES, 1));
    }

    @Test
    void queriesThatDifferOnlyInOfCountAsOneQuestion() {
        IntStream.rangeClosed(1, FleetLimits.MOST_QUESTIONS_OVER_PLACES).forEach(k -> admit("q" + k, reverse("a", k)));

        admit("other", reverse("b", 1));
        admit("q2", reverse("a", 999));
        assertThatThrownBy(() -> admit("q1", reverse("a", 998)))
                .hasMessageContaining("ask 256 different questions already");
    }

    private void admit(String id, StandingQuery query) {
        limits.check(id, query);
        limits.put(id, query);
    }

    private static StandingQuery pooled(Target target, int k) {
        return new StandingQuery.Pooled(
                new StandingQuery.Following("v", Question.nearest(k, target)), new PoolTerms("p"));
    }

    private static StandingQuery reverse(String of, int k) {
        return new StandingQuery.Reverse(PlaceFilter.ALL, of, Question.nearest(k, Target.VEHICLES));
    }
}
