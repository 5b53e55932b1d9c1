package dev.nearway.engine.input;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.snap.Segments;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists the roads around a point, for one who wants more than the best. */
public record NearbyRoads(SharedNetwork shared) {
    private static final double FIRST_LOOK_METRES = 50;

    /**
     * The nearest point of each of the nearest roads, leaving out those cut off from the rest of the map.
     *
     * @param accepts a directed point, on one side of its road
     */
    public List<Location> nearest(Point point, int count, double maxMetres, Predicate<Location> accepts) {
        for (double metres = FIRST_LOOK_METRES; ; metres *= 4) {
            List<Location> found = within(point, Math.min(metres, maxMetres)).stream()
                    .flatMap(spot -> sides(spot).filter(accepts).limit(1))
                    .limit(count)
                    .toList();
            if (found.size() == count || metres >= maxMetres) {
                return found;
            }
        }
    }

    private Stream<Location> sides(Spot spot) {
        int opposite = shared.network().opposite(spot.edge);
        Location own = Location.onEdge(spot.edge, spot.fraction, true);
        return (opposite == Network.NONE
                        ? Stream.of(own)
                        : Stream.of(own, Location.onEdge(opposite, 1 - spot.fraction, true)))
                .filter(side -> shared.snapper().isWellConnected(side.edge()));
    }

    private List<Spot> within(Point point, double metres) {
        double xScale = shared.network().coordinates().xScale(point.y());
        double yScale = shared.network().coordinates().yScale();
        Map<Integer, Spot> byEdge = new HashMap<>();
        Segments segments = shared.snapper().segments();
        shared.snapper().forEachSegmentNear(point.x(), point.y(), xScale, metres, segment -> {
            int edge = segments.edge(segment);
            double from = segments.from(segment);
            double x = (segments.x1(segment) - point.x()) * xScale;
            double y = (segments.y1(segment) - point.y()) * yScale;
            double dx = (segments.x2(segment) - segments.x1(segment)) * xScale;
            double dy = (segments.y2(segment) - segments.y1(segment)) * yScale;
            double share = dx == 0 && dy == 0 ? 0 : Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy)));
            Spot spot = new Spot(
                    edge,
                    Math.min(1, from + share * (segments.to(segment) - from)),
                    Math.hypot(x + share * dx, y + share * dy));
            if (spot.metres <= metres) {
                byEdge.merge(edge, spot, (one, other) -> one.metres <= other.metres ? one : other);
            }
        });
        return byEdge.values().stream()
                .sorted(Comparator.comparingDouble(Spot::metres).thenComparingInt(Spot::edge))
                .toList();
    }

    private record Spot(int edge, double fraction, double metres) {}
}
