package dev.nearway.engine.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class NormalTest {
    @Test
    void theDensityIsThatOfTheFormula() {
        for (int thousandths = -5000; thousandths <= 5000; thousandths++) {
            double z = thousandths / 1000.0;
            assertThat(Normal.density(z))
                    .isCloseTo(Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI), withinPercentage(1e-12));
        }
        assertThat(Normal.density(5.001)).isZero();
    }
}
