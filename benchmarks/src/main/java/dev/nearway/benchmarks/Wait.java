package dev.nearway.benchmarks;

import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Waits for a condition as long as there is progress towards it, so that a slow machine only takes longer. */
public final class Wait {
    static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Duration PAUSE = Duration.ofMillis(20);

    private Wait() {}

    /** What is waited for. */
    public interface Condition<E extends Exception> {
        boolean holds() throws E, InterruptedException;
    }

    /**
     * @param progress a count that changes while the work goes on
     * @param state says what is still missing, if the wait times out
     */
    public static <E extends Exception> void until(
            Condition<E> condition, LongSupplier progress, Supplier<String> state) throws E, InterruptedException {
        until(condition, progress, state, System::nanoTime);
    }

    static <E extends Exception> void until(
            Condition<E> condition, LongSupplier progress, Supplier<String> state, LongSupplier nanoClock)
            throws E, InterruptedException {
        long reached = progress.getAsLong();
        long reachedAt = nanoClock.getAsLong();
        while (!condition.holds()) {
            long count = progress.getAsLong();
            long now = nanoClock.getAsLong();
            if (count != reached) {
                reached = count;
                reachedAt = now;
            } else if (now - reachedAt > PATIENCE.toNanos()) {
                throw new IllegalStateException(
                        "timed out after " + PATIENCE.toMinutes() + " minutes without progress: " + state.get());
            }
            Thread.sleep(PAUSE.toMillis());
        }
    }
}
