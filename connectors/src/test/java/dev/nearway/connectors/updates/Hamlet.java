package dev.nearway.connectors.updates;

import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Shape;

/**
 * <pre>
 *      100 m     100 m     200 m
 *   1 ─────── 11 ───── 12 ──────── 2 ══▶ 3
 *          "lane", 40 s, two-way      "fast", 5 s, and "slow", 9 s: both one-way, 100 m
 * </pre>
 *
 * <p>It lies 1,000 m east of the origin, so that swapped coordinates miss it.
 */
final class Hamlet {
    static final Network NETWORK = measuredIn(Metric.TIME);
    static final int LANE = NETWORK.findEdge("lane");

    private Hamlet() {}

    static Network measuredIn(Metric metric) {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.PLANAR, metric);
        int one = builder.addVertex("1", 1000, 0);
        int two = builder.addVertex("2", 1400, 0);
        int three = builder.addVertex("3", 1400, 100);
        Shape bends = new Shape(new double[] {1100, 0, 1200, 0}, new long[] {11, 12});
        builder.addOpposite(builder.addEdge("lane", one, two, 40, bends), 40);
        builder.addEdge("fast", two, three, 5, Shape.STRAIGHT);
        builder.addEdge("slow", two, three, 9, Shape.STRAIGHT);
        return builder.build();
    }
}
