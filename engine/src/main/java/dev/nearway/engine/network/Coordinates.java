package dev.nearway.engine.network;

import dev.nearway.engine.Internal;
import dev.nearway.engine.PublicApi;

/** What a network's x and y mean. The order is part of the compiled format. */
@PublicApi
public enum Coordinates {
    /** Longitude and latitude in degrees. */
    GEOGRAPHIC,
    /** A plane, taken to be in metres. */
    PLANAR;

    private static final double METRES_PER_DEGREE = 6_371_008.8 * Math.PI / 180;

    /** Metres in one unit of x, at the given y. */
    @Internal
    public double xScale(double y) {
        return this == PLANAR ? 1 : METRES_PER_DEGREE * StrictMath.cos(Math.toRadians(y));
    }

    /** Metres in one unit of y. */
    @Internal
    public double yScale() {
        return this == PLANAR ? 1 : METRES_PER_DEGREE;
    }

    /** Metres between two points that are close enough for the earth to be flat. */
    @Internal
    public double distance(double x1, double y1, double x2, double y2) {
        double east = (x2 - x1) * xScale((y1 + y2) / 2);
        double north = (y2 - y1) * yScale();
        return Math.sqrt(east * east + north * north);
    }
}
