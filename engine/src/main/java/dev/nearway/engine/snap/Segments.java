package dev.nearway.engine.snap;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.Polyline;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/**
 * The straight pieces of all roads, edge by edge. A two-way road's are those of its lower-numbered edge. All that is known of
 * one lies together, since a fix's time goes mostly to waiting for memory.
 */
public final class Segments {
    // What a segment has.
    private static final int X1 = 0;
    private static final int Y1 = 1;
    private static final int X2 = 2;
    private static final int Y2 = 3;
    private static final int FROM = 4;
    private static final int TO = 5;
    private static final int EDGE = 6;
    private static final int OPPOSITE = 7;
    private static final int FIELDS = 8;

    private final Network network;
    private final double[] fields;

    /** By edge, and one more: its first segment. */
    private final int[] first;

    Segments(Network network) {
        this.network = network;
        DoubleArrayList all = new DoubleArrayList();
        first = new int[network.edgeCount() + 1];
        for (int edge = 0; edge < network.edgeCount(); edge++) {
            int opposite = network.opposite(edge);
            if ((opposite == Network.NONE || opposite >= edge) && !network.isJunctionLane(edge)) {
                Polyline line = network.polyline(edge);
                double length = Math.max(line.length(), Double.MIN_NORMAL);
                double along = 0;
                for (int i = 0; i < line.pointCount() - 1; i++) {
                    double from = along / length;
                    along += line.segmentLength(i);
                    all.addElements(all.size(), new double[] {
                        line.x(i), line.y(i), line.x(i + 1), line.y(i + 1), from, along / length, edge, opposite
                    });
                }
            }
            first[edge + 1] = all.size() / FIELDS;
        }
        fields = all.toDoubleArray();
    }

    int count() {
        return fields.length / FIELDS;
    }

    /** The segments of edge e are those from {@code first(e)} up to {@code first(e + 1)}, if it has any of its own. */
    public int first(int edge) {
        return first[edge];
    }

    public double x1(int segment) {
        return fields[FIELDS * segment + X1];
    }

    public double y1(int segment) {
        return fields[FIELDS * segment + Y1];
    }

    public double x2(int segment) {
        return fields[FIELDS * segment + X2];
    }

    public double y2(int segment) {
        return fields[FIELDS * segment + Y2];
    }

    /** The fraction of its edge at which it starts. */
    public double from(int segment) {
        return fields[FIELDS * segment + FROM];
    }

    public double to(int segment) {
        return fields[FIELDS * segment + TO];
    }

    public int edge(int segment) {
        return (int) fields[FIELDS * segment + EDGE];
    }

    /** That of its edge, or {@link Network#NONE}. */
    public int opposite(int segment) {
        return (int) fields[FIELDS * segment + OPPOSITE];
    }

    /** What {@link Network#point} gives, but for rounding, without measuring the edge again. */
    public Point point(Location at) {
        int edge = at.edge();
        double fraction = at.fraction();
        if (first[edge] == first[edge + 1] && network.opposite(edge) != Network.NONE) {
            edge = network.opposite(edge);
            fraction = 1 - fraction;
        }
        for (int segment = first[edge]; segment < first[edge + 1]; segment++) {
            if (fraction <= to(segment) && from(segment) < to(segment)) {
                double share = (fraction - from(segment)) / (to(segment) - from(segment));
                return new Point(
                        x1(segment) + share * (x2(segment) - x1(segment)),
                        y1(segment) + share * (y2(segment) - y1(segment)));
            }
        }
        return network.point(at);
    }
}
