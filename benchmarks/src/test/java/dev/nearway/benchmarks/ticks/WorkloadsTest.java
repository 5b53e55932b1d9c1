package dev.nearway.benchmarks.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.benchmarks.Finding;
import dev.nearway.engine.network.Network;
import dev.nearway.simulator.City;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** That the workloads run and agree, on a few routes. How fast they are is no matter for a test. */
class WorkloadsTest {
    private static final Network CITY = City.generate(12_000, 1);

    @Test
    void routesAgreeWithIneOnEveryLeg() {
        Comparison result = new RoutesWorkload(4).run(CITY);

        assertThat(result.answersCompared()).isGreaterThan(2 * 4 * 50);
        assertThat(result.updatesPerTick()).isBetween(0.00005 * CITY.edgeCount(), 0.0002 * CITY.edgeCount());
    }

    @Test
    void queriesWithTheirOwnFiltersAgreeWithIne() {
        List<Finding> findings = new ArrayList<>();
        new FiltersWorkload(300, List.of(40), new Schedule(70, 10, 1)).run(CITY, findings::add);

        assertThat(findings)
                .map(finding -> finding.figures().get("answersCompared"))
                .containsExactly(800L, 800L);
    }

    @Test
    void singlePlansAgreeWithAutoWhichNamesItsOwn() {
        List<Finding> findings = new ArrayList<>();
        new PlansWorkload(40, List.of(2), 6).run(CITY, findings::add);

        assertThat(findings)
                .hasSize(3)
                .allSatisfy(finding -> assertThat(finding.figures().get("ticksByPlan"))
                        .asString()
                        .matches("[a-z]+ \\d.*"));
    }

    @Test
    void aMarginSavesResults() {
        assertThat(new MarginWorkload()
                        .compare(PointWorkload.ambulance(20).load(CITY, "generated"), 3)
                        .ratio())
                .isGreaterThan(1);
    }

    @Test
    void unorderedRoutesHaveTheElementSplitsOfOrderedOnes() {
        assertThat(new UnorderedWorkload("unordered", 4, 10).run(CITY).answersCompared())
                .isEqualTo(2 * 4);
    }

    @Test
    void pointQueriesAgreeWithIne() {
        for (PointWorkload workload : List.of(
                PointWorkload.ambulance(50),
                PointWorkload.drivers(50),
                PointWorkload.dispatch(50),
                PointWorkload.quiet(50))) {
            assertThat(workload.load(CITY, "generated").againstIne().answersCompared())
                    .as(workload.name())
                    .isEqualTo(2 * 50);
        }
    }
}
