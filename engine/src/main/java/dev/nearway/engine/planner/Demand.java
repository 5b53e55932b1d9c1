package dev.nearway.engine.planner;

/** What one {@link Group}'s searches have cost of late, and so whether a shared sweep would serve it better. */
final class Demand {
    /** Reading the clock costs as much as a cheap search, so only one search in so many is timed. */
    private static final int SAMPLE_EVERY = 16;

    /** The weight of a new sample in the average. */
    private static final double SAMPLE_WEIGHT = 1.0 / 8;

    /** A sample counts as at most so many times the average, since it may hold a pause of the JVM. */
    private static final double OUTLIER = 4;

    private static final int TICKS_TO_STOP_SHARING = 3;
    private static final int TICKS_TO_FORGET = 10;

    /** A group that shares learns nothing about single searches, so after this many ticks it starts over. */
    private static final int TICKS_TO_RECONSIDER = 600;

    /** What one tick's shared sweep is reckoned to take, in nanoseconds. */
    private final double sweepNanos;

    private double singleNanos;
    private int searchesThisTick;
    private int ticks;
    private int ticksWithoutGain;
    private boolean isSharing;

    Demand(double sweepNanos) {
        this.sweepNanos = sweepNanos;
    }

    /** Counts a search, and says whether to time it. A tick's first never is: it pays for the index's repairs. */
    boolean countAndSample() {
        return ++searchesThisTick % SAMPLE_EVERY == 0 && !isSharing;
    }

    void sampled(double nanos) {
        singleNanos +=
                SAMPLE_WEIGHT * ((singleNanos == 0 ? nanos : Math.min(nanos, OUTLIER * singleNanos)) - singleNanos);
    }

    /** Whether this tick's single searches have cost, or would have, what a sweep does. */
    boolean repaysSweep() {
        return searchesThisTick * singleNanos > sweepNanos;
    }

    boolean isSharing() {
        return isSharing;
    }

    void setSharing(boolean sharing) {
        isSharing = sharing;
    }

    /** Ends a tick, and says whether the group should be forgotten, along with any sweep that it has. */
    boolean endTick() {
        ticksWithoutGain = repaysSweep() ? 0 : ticksWithoutGain + 1;
        searchesThisTick = 0;
        return ticksWithoutGain >= (isSharing ? TICKS_TO_STOP_SHARING : TICKS_TO_FORGET)
                || ++ticks >= TICKS_TO_RECONSIDER;
    }
}
