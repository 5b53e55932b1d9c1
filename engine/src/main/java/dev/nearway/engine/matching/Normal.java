package dev.nearway.engine.matching;

import java.util.stream.IntStream;

/** The standard normal distribution, in plain arithmetic on a strict table, so that every machine and compiler tier agree. */
final class Normal {
    /** More standard deviations than this are taken for never. */
    static final double FAR = 5;

    /** Of the table, for each unit of z²/2. */
    private static final int STEPS = 64;

    private static final double[] DENSITIES = IntStream.rangeClosed(0, (int) (STEPS * FAR * FAR / 2))
            .mapToDouble(step -> StrictMath.exp(-(double) step / STEPS) / Math.sqrt(2 * Math.PI))
            .toArray();

    private Normal() {}

    /** From the nearest entry of the table by Taylor's series, which leaves an error in the last bits alone. */
    static double density(double z) {
        if (Math.abs(z) > FAR) {
            return 0;
        }
        double exponent = z * z / 2;
        int step = (int) (exponent * STEPS + 0.5);
        double rest = (double) step / STEPS - exponent;
        double squared = rest * rest;
        return DENSITIES[step]
                * (1 + rest + squared * (0.5 + rest * (1.0 / 6) + squared * (1.0 / 24 + rest * (1.0 / 120))));
    }

    /** The share below z, by Abramowitz and Stegun's formula 26.2.17. */
    static double below(double z, double density) {
        if (density == 0) {
            return z < 0 ? 0 : 1;
        }
        double t = 1 / (1 + 0.2316419 * Math.abs(z));
        double tail = density
                * t
                * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        return z < 0 ? tail : 1 - tail;
    }
}
