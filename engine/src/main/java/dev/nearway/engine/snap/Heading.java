package dev.nearway.engine.snap;

import java.util.stream.IntStream;

/** A heading as a unit vector. Both parts are NaN if it is unknown. */
public record Heading(double east, double north) {
    private static final Heading UNKNOWN = new Heading(Double.NaN, Double.NaN);

    /** Most devices report whole degrees, and strict trigonometry is a native call. */
    private static final Heading[] BY_DEGREE =
            IntStream.range(0, 360).mapToObj(Heading::compute).toArray(Heading[]::new);

    /** @param degrees clockwise from north, or NaN */
    public static Heading of(double degrees) {
        int whole = (int) degrees;
        if (whole == degrees && whole >= 0 && whole < BY_DEGREE.length) {
            return BY_DEGREE[whole];
        }
        return Double.isNaN(degrees) ? UNKNOWN : compute(degrees);
    }

    private static Heading compute(double degrees) {
        return new Heading(StrictMath.sin(Math.toRadians(degrees)), StrictMath.cos(Math.toRadians(degrees)));
    }
}
