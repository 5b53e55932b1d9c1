package dev.nearway.jobs.world;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FramePacingTest {
    private final FramePacing pacing = new FramePacing();

    @Test
    void theFirstFrameAndThoseOfASmallWorldGoAtOnce() {
        assertThat(pacing.isEarly(1000, -5)).isFalse();
        pacing.onFrame(1000, -5, 1999);
        assertThat(pacing.isEarly(9000, -5)).isFalse();
    }

    @Test
    void aJobThatKeepsTimeSendsEveryTickOfALargeWorld() {
        pacing.onFrame(1000, 70, 30_000_000);
        assertThat(pacing.isEarly(1250, 70 + 125)).isFalse();
    }

    @Test
    void theTicksOfABacklogWaitForAtMostASecond() {
        pacing.onFrame(1000, 70, 30_000_000);
        assertThat(pacing.isEarly(2000, 170)).isTrue();
        assertThat(pacing.isEarly(90_000, 1069)).isTrue();
        assertThat(pacing.isEarly(90_000, 1070)).isFalse();
    }
}
