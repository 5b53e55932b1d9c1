package dev.nearway.engine.snap;

import java.util.stream.IntStream;

/** A heading as a unit vector. Both parts are NaN if it is unknown. */
public record Heading(double east, double north) {
    private static final Heading UNKNOWN = new Heading(Double.NaN, Double.NaN);

    /** Strict trigonometry is a native call. */
    private static final Heading[] BY_DEGREE =
            IntStream.range(0, 360).mapToObj(Heading::compute).toArray(Heading[]::new);

    /**
     * From the nearest whole degree by Taylor's series, in plain arithmetic on which every machine agrees.
     *
     * @param degrees clockwise from north, or NaN
     */
    public static Heading of(double degrees) {
        if (Double.isNaN(degrees)) {
            return UNKNOWN;
        }
        double reduced = Math.abs(degrees) > BY_DEGREE.length ? degrees % BY_DEGREE.length : degrees;
        double whole = Math.rint(reduced);
        Heading near = BY_DEGREE[Math.floorMod((int) whole, BY_DEGREE.length)];
        double rest = Math.toRadians(reduced - whole);
        double squared = rest * rest;
        double sine = rest * (1 - squared * (1.0 / 6) * (1 - squared * 0.05));
        double cosine = 1 - squared * 0.5 * (1 - squared * (1.0 / 12) * (1 - squared * (1.0 / 30)));
        return new Heading(near.east * cosine + near.north * sine, near.north * cosine - near.east * sine);
    }

    private static Heading compute(double degrees) {
        return new Heading(StrictMath.sin(Math.toRadians(degrees)), StrictMath.cos(Math.toRadians(degrees)));
    }
}
