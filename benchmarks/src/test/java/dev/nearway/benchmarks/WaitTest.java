package dev.nearway.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WaitTest {
    private long minutes;

    /** A minute passes at each look at the clock. */
    private long nanos() {
        return TimeUnit.MINUTES.toNanos(++minutes);
    }

    @Test
    void goesOnWhileThereIsProgress() throws InterruptedException {
        Wait.until(() -> minutes == 20, () -> minutes / 3, () -> "not done", this::nanos);

        assertThat(minutes).isEqualTo(20).isGreaterThan(Wait.PATIENCE.toMinutes());
    }

    @Test
    void saysThatItTimedOutOnceProgressHasStopped() {
        assertThatThrownBy(() -> Wait.until(() -> false, () -> Math.min(minutes, 5), () -> "5 are done", this::nanos))
                .hasMessage("timed out after 3 minutes without progress: 5 are done");
        assertThat(minutes).isEqualTo(10);
    }
}
