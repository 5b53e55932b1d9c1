package dev.nearway.benchmarks;

import java.util.Arrays;

/**
 * What one side of a comparison took.
 *
 * @param nanos of each timed tick
 * @param megabytes the heap that it holds after the warm-up, the shared network not counted
 */
record Measurement(long[] nanos, double megabytes) {
    /** The time that this share of the ticks stayed within, interpolated. */
    double millis(double share) {
        long[] sorted = Arrays.stream(nanos).sorted().toArray();
        double rank = share * (sorted.length - 1);
        long below = sorted[(int) Math.floor(rank)];
        return (below + (rank % 1) * (sorted[(int) Math.ceil(rank)] - below)) / 1e6;
    }

    double meanMillis() {
        return Arrays.stream(nanos).average().orElseThrow() / 1e6;
    }
}
