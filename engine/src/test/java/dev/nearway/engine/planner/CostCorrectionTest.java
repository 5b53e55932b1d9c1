package dev.nearway.engine.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CostCorrectionTest {
    private final CostCorrection correction = new CostCorrection();

    private void measure(double... ratios) {
        Arrays.stream(ratios).forEach(ratio -> correction.add(1000 * ratio, 1000));
    }

    @Test
    void onePauseDoesNotMakeAPlanLookDear() {
        measure(2, 500, 2, 3);
        assertThat(correction.isTried()).isFalse();
        measure(2);

        assertThat(correction.factor()).isEqualTo(2);
    }

    @Test
    void aPlanIsRememberedAtItsBestUntilItHasProvedDearAgainAndAgain() {
        measure(1, 1, 1, 1, 1, 16, 16, 16, 16, 16);
        assertThat(correction.factor()).isEqualTo(16);
        List<Double> remembered = new ArrayList<>();
        for (int trial = 0; trial < 3; trial++) {
            correction.end(100);
            remembered.add(correction.factorAt(101));
            correction.begin();
            measure(16, 16, 16, 16, 16);
        }
        assertThat(remembered).containsExactly(1.0, 4.0, 8.0);
    }

    @Test
    void aPlanThatLostIsTriedAgainEverMoreRarely() {
        measure(4, 4, 4, 4, 4);
        correction.end(100);
        assertThat(List.of(correction.factorAt(115), correction.factorAt(116))).containsExactly(4.0, 1.0);
        correction.end(200);
        assertThat(List.of(correction.factorAt(231), correction.factorAt(232))).containsExactly(4.0, 1.0);
    }
}
