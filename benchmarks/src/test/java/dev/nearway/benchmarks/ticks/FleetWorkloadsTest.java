package dev.nearway.benchmarks.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.benchmarks.Finding;
import dev.nearway.engine.network.Network;
import dev.nearway.simulator.City;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each throws if its two sides disagree. */
class FleetWorkloadsTest {
    private static final Network CITY = City.generate(900, 1);
    private static final Schedule SHORT = new Schedule(2, 3, 1);

    private final List<Finding> findings = new ArrayList<>();

    @Test
    void aPoolCostsWhatTheLibrarysAssignmentDoes() {
        new PoolsWorkload(60, 100, SHORT).run(CITY, findings::add);

        assertThat(findings)
                .hasSize(4)
                .allMatch(finding -> (int) finding.figures().get("served") > 40);
    }

    @Test
    void coverageAgreesWithFixedQueries() {
        new CoverageWorkload(300, 5, SHORT).run(CITY, findings::add);

        assertThat(findings).map(finding -> finding.figures().get("asked")).containsExactly("coverage", "5 reverse");
    }
}
