package dev.nearway.connectors.wire;

import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Shape;

/** A network with the edges and vertices that the {@link Samples} name. */
public final class SampleRoads {
    private SampleRoads() {}

    public static SharedNetwork shared() {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.GEOGRAPHIC, Metric.TIME);
        int a = builder.addVertex("a", -8.611, 41.14);
        int b = builder.addVertex("b", -8.609, 41.14);
        int c = builder.addVertex("n3", -8.609, 41.141);
        builder.addOpposite(builder.addEdge("e7", a, b, 10, Shape.STRAIGHT), 10);
        builder.addEdge("e9", b, c, 5, Shape.STRAIGHT);
        return SharedNetwork.of(builder.build());
    }
}
