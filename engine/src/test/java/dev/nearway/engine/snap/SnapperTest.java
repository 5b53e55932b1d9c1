package dev.nearway.engine.snap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.Shape;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnapperTest {
    //  d ◀──────────── c      y = 20
    //  │               ▲
    //  a ────────────▶ b      y = 0
    //       p ─── q           y = -30, a car park that joins nothing
    private final Network network = dualCarriageway();
    private final Snapper snapper = new Snapper(network);

    private static Network dualCarriageway() {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.PLANAR, Metric.TIME);
        int a = builder.addVertex("a", 0, 0);
        int b = builder.addVertex("b", 1000, 0);
        int c = builder.addVertex("c", 1000, 20);
        int d = builder.addVertex("d", 0, 20);
        builder.addEdge("eastbound", a, b, 1, Shape.STRAIGHT);
        builder.addEdge("bc", b, c, 1, Shape.STRAIGHT);
        builder.addEdge("westbound", c, d, 1, Shape.STRAIGHT);
        builder.addOpposite(builder.addEdge("da", d, a, 1, Shape.STRAIGHT), 1);
        builder.addOpposite(
                builder.addEdge(
                        "park", builder.addVertex("p", 400, -30), builder.addVertex("q", 600, -30), 1, Shape.STRAIGHT),
                1);
        return builder.build();
    }

    @ParameterizedTest
    @CsvSource({
        "250, 8, NaN, 100, eastbound 0.25",
        "250, 8, 270, 100, westbound 0.75",
        "-3, 5, 180, 100, da 0.75",
        "-3, 5, 0, 100, -da 0.25",
        "500, -29, NaN, 100, eastbound 0.5",
        "500, -29, 90, 10, park 0.5",
        "500, 121, NaN, 100, none"
    })
    void picksTheNearConnectedEdgeThatRunsTheRightWay(
            double x, double y, double heading, double reach, String expected) {
        Location found = snapper.snap(new Point(x, y), heading, reach, false);

        assertThat(found == null ? "none" : network.edgeId(found.edge()) + " " + found.fraction())
                .isEqualTo(expected);
    }

    @Test
    void theGridMissesNoEdgeThatAFullScanFinds() {
        Random random = new Random(1);
        NetworkBuilder builder = new NetworkBuilder(Coordinates.GEOGRAPHIC, Metric.TIME);
        for (int v = 0; v < 60; v++) {
            builder.addVertex("v" + v, -8.6 + random.nextDouble() * 0.03, 41.1 + random.nextDouble() * 0.03);
        }
        for (int v = 0; v < 60; v++) {
            builder.addEdge("e" + v, v, (v + 1) % 60, 1, Shape.STRAIGHT);
        }
        Network ring = builder.build();
        Snapper ringSnapper = new Snapper(ring);
        List<Point> samples = IntStream.range(0, 60 * 1001)
                .mapToObj(i -> ring.polyline(i / 1001).pointAt(i % 1001 / 1000.0))
                .toList();
        for (int i = 0; i < 60; i++) {
            Point fix = new Point(-8.6 + random.nextDouble() * 0.03, 41.1 + random.nextDouble() * 0.03);
            double nearest = samples.stream()
                    .mapToDouble(sample -> metres(fix, sample))
                    .min()
                    .orElseThrow();

            assertThat(metres(fix, ring.point(ringSnapper.snap(fix, Double.NaN, 2000, false))))
                    .isBetween(nearest - 2.5, nearest + 0.1);
        }
    }

    private static double metres(Point a, Point b) {
        return Coordinates.GEOGRAPHIC.distance(a.x(), a.y(), b.x(), b.y());
    }
}
