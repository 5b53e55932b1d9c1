package dev.nearway.benchmarks;

import java.io.Serializable;
import java.util.Arrays;

/** What repeated measurements came to. */
public record Spread(double firstQuartile, double median, double thirdQuartile, double mean, int count)
        implements Serializable {
    public static Spread of(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return new Spread(
                quantile(sorted, 0.25),
                quantile(sorted, 0.5),
                quantile(sorted, 0.75),
                Arrays.stream(sorted).average().orElseThrow(),
                sorted.length);
    }

    /** The value that this share of them does not exceed. */
    public static double quantile(double share, double... values) {
        return quantile(Arrays.stream(values).sorted().toArray(), share);
    }

    private static double quantile(double[] sorted, double share) {
        double rank = share * (sorted.length - 1);
        double below = sorted[(int) Math.floor(rank)];
        return below + (rank % 1) * (sorted[(int) Math.ceil(rank)] - below);
    }
}
