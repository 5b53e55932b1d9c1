package dev.nearway.engine.planner;

import java.util.Arrays;

/** How what a {@link Plan} has cost one group compares with what it was estimated to. */
final class CostCorrection {
    /** Of so many ticks the second quickest counts, since pauses of the JVM and other threads only ever add time. */
    private static final int TICKS = 5;

    /** A plan may have lost only because its code was not compiled yet. Each trial doubles the wait for the next. */
    private static final int TICKS_TO_RETRY = 16;

    private static final int MOST_DOUBLINGS = 8;

    private final double[] ratios = new double[TICKS];
    private int ticks;
    private double factor = 1;

    // The least factor since the plan was last taken up, and what it was remembered by until then.
    private double least = Double.POSITIVE_INFINITY;
    private double remembered = Double.POSITIVE_INFINITY;

    private int trials;
    private long retryAt;

    void begin() {
        ticks = 0;
        least = Double.POSITIVE_INFINITY;
    }

    void add(double measuredNanos, double estimatedNanos) {
        ratios[ticks++ % TICKS] = measuredNanos / estimatedNanos;
        if (isTried()) {
            double[] sorted = ratios.clone();
            Arrays.sort(sorted);
            factor = sorted[1];
            least = Math.min(least, factor);
        }
    }

    /** Whether it has run long enough to be judged. */
    boolean isTried() {
        return ticks >= TICKS;
    }

    /**
     * The ticks that drove the group away may have been noisy, so the plan is remembered at its best, and is taken up again
     * as soon as the next has proved dearer than that. One that has really become dear is known for it after a few trials.
     */
    void end(long tick) {
        if (isTried()) {
            remembered = Math.min(least, Math.sqrt(least * remembered));
            factor = remembered;
        }
        retryAt = tick + (TICKS_TO_RETRY << Math.min(trials++, MOST_DOUBLINGS));
    }

    double factor() {
        return factor;
    }

    /** For a plan that is not in use. */
    double factorAt(long tick) {
        return tick < retryAt ? factor : Math.min(1, factor);
    }
}
