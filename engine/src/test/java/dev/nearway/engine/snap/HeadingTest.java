package dev.nearway.engine.snap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class HeadingTest {
    @Test
    void anyAngleHasItsSineAndCosine() {
        new Random(1).doubles(10_000, -1000, 1000).forEach(degrees -> {
            assertThat(Heading.of(degrees).east()).isCloseTo(Math.sin(Math.toRadians(degrees)), within(1e-14));
            assertThat(Heading.of(degrees).north()).isCloseTo(Math.cos(Math.toRadians(degrees)), within(1e-14));
        });
    }
}
