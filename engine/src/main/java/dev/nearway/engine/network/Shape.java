package dev.nearway.engine.network;

import dev.nearway.engine.PublicApi;

/**
 * The bends of an edge between its two vertices, in driving order.
 *
 * @param xy x and y of each bend in turn
 * @param nodeIds the OSM node of each bend, or empty if the bends have no names
 */
@PublicApi
public record Shape(double[] xy, long[] nodeIds) {
    public static final Shape STRAIGHT = new Shape(new double[0], new long[0]);

    public static Shape of(double... xy) {
        return new Shape(xy, STRAIGHT.nodeIds);
    }

    public int bendCount() {
        return xy.length / 2;
    }
}
