package dev.nearway.engine.snap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Shape;
import org.junit.jupiter.api.Test;

class SegmentsTest {
    @Test
    void aPointIsWhereTheNetworkPutsItOnEitherSideOfABentRoad() {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.GEOGRAPHIC, Metric.TIME);
        int a = builder.addVertex("a", -8.6, 41.1);
        int b = builder.addVertex("b", -8.59, 41.1);
        Shape bends = new Shape(new double[] {-8.598, 41.103, -8.598, 41.103, -8.591, 41.101}, new long[0]);
        builder.addOpposite(builder.addEdge("bent", a, b, 1, bends), 1);
        builder.addEdge("one-way", b, a, 1, Shape.STRAIGHT);
        builder.addEdge("without length", a, builder.addVertex("c", -8.6, 41.1), 1, Shape.STRAIGHT);
        Network network = builder.build();
        Segments segments = new Segments(network);

        for (int edge = 0; edge < network.edgeCount(); edge++) {
            for (int step = 0; step <= 20; step++) {
                Location at = Location.onEdge(edge, step / 20.0, false);
                assertThat(segments.point(at).x()).isCloseTo(network.point(at).x(), within(1e-12));
                assertThat(segments.point(at).y()).isCloseTo(network.point(at).y(), within(1e-12));
            }
        }
    }
}
