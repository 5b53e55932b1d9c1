package dev.nearway.engine.network;

/**
 * A part of an edge that a weight can name.
 *
 * @param segment which straight piece of the edge's {@link Polyline}, or {@link #WHOLE}
 */
public record Stretch(int edge, int segment) {
    public static final int WHOLE = -1;

    public double metres(Network network) {
        return segment == WHOLE ? network.metres(edge) : network.polyline(edge).segmentLength(segment);
    }

    /** The stretch's share of its edge, by length. */
    public double share(Network network) {
        Polyline line = network.polyline(edge);
        if (segment == WHOLE) {
            return 1;
        }
        return line.length() == 0 ? 1.0 / (line.pointCount() - 1) : line.segmentLength(segment) / line.length();
    }
}
