package dev.nearway.engine.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemandTest {
    private final Demand demand = new Demand(1_000_000);

    private void search(int times, long nanosEach) {
        for (int i = 0; i < times; i++) {
            if (demand.countAndSample()) {
                demand.sampled(nanosEach);
            }
        }
    }

    @Test
    void aSweepIsRepaidOnceATicksSearchesHaveCostAsMuch() {
        search(900, 1000);
        assertThat(demand.repaysSweep()).isFalse();
        search(200, 1000);
        assertThat(demand.repaysSweep()).isTrue();
    }

    @Test
    void onePauseDoesNotMakeSearchesLookDear() {
        search(320, 1000);
        search(16, 500_000_000);

        assertThat(demand.repaysSweep()).isFalse();
    }

    @Test
    void aSweepIsGivenUpAfterThreeTicksInARowThatDoNotRepayIt() {
        search(2000, 1000);
        demand.setSharing(true);
        List<Boolean> givenUp = new ArrayList<>();
        for (int searches : new int[] {0, 10, 10, 2000, 10, 10, 10}) {
            search(searches, 1000);
            givenUp.add(demand.endTick());
        }

        assertThat(givenUp).containsExactly(false, false, false, false, false, false, true);
    }
}
