package dev.nearway.connectors.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Requires that each trial ends with a result or a refusal of one line, within a cap on time and memory. The caps count
 * the thread's own CPU time and allocation, so other load does not matter. {@code -Dfuzz.factor=100} gives a long run.
 */
public final class Fuzzer {
    private static final int FACTOR = Integer.getInteger("fuzz.factor", 1);
    private static final Duration MOST_CPU_TIME = Duration.ofSeconds(10);
    private static final long MOST_BYTES = 512 << 20;
    private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Reads one mutated input. */
    public interface Trial {
        void run(Random random) throws IOException;
    }

    private Fuzzer() {}

    /** Gives the share of the trials that were refused. */
    public static double run(int trials, Trial trial) {
        int refused = 0;
        for (long seed = 0; seed < FACTOR * trials; seed++) {
            try {
                refused += isRefused(trial, new Random(new SplittableRandom(seed).nextLong())) ? 1 : 0;
            } catch (IOException | RuntimeException | StackOverflowError | AssertionError crash) {
                throw new AssertionError("seed " + seed, crash);
            }
        }
        return refused / (double) (FACTOR * trials);
    }

    private static boolean isRefused(Trial trial, Random random) throws IOException {
        long nanos = THREAD.getCurrentThreadCpuTime();
        long bytes = THREAD.getCurrentThreadAllocatedBytes();
        boolean isRefused = false;
        try {
            trial.run(random);
        } catch (BadInputException refusal) {
            assertIsOneLine(refusal.getMessage());
            isRefused = true;
        }
        assertThat(Duration.ofNanos(THREAD.getCurrentThreadCpuTime() - nanos))
                .as("CPU time")
                .isLessThan(MOST_CPU_TIME);
        assertThat(THREAD.getCurrentThreadAllocatedBytes() - bytes)
                .as("bytes allocated")
                .isLessThan(MOST_BYTES);
        return isRefused;
    }

    public static void assertIsOneLine(String message) {
        assertThat(message).matches("\\P{Cc}{1,1000}");
    }
}
