package dev.nearway.engine.search;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * A path from point to point, as it lies on the map.
 *
 * @param edges in driving order, with those that the two points stand on
 */
public record PathLine(Network network, Location from, int[] edges, Location to) {
    public double metres() {
        double metres = 0;
        for (int i = 0; i < edges.length; i++) {
            metres += (end(i) - start(i)) * network.metres(edges[i]);
        }
        return metres;
    }

    /** At least two, and no two in a row the same unless it has no length. */
    public List<Point> points() {
        List<Point> points = new ArrayList<>(List.of(network.point(from)));
        for (int i = 0; i < edges.length; i++) {
            // A lane across a junction is drawn as a loop, and the roads on either side meet without it.
            if (i == 0 || i == edges.length - 1 || !network.isJunctionLane(edges[i])) {
                List<Point> part = network.polyline(edges[i]).between(start(i), end(i));
                part.subList(i == 0 ? 1 : 0, part.size() - (i == edges.length - 1 ? 1 : 0))
                        .forEach(point -> extend(points, point));
            }
        }
        extend(points, network.point(to));
        if (points.size() == 1) {
            points.add(points.get(0));
        }
        return points;
    }

    private static void extend(List<Point> points, Point next) {
        if (!next.equals(points.get(points.size() - 1))) {
            points.add(next);
        }
    }

    /** The fraction of that edge at which the path joins it. */
    public double start(int index) {
        return index > 0 || from.isVertex() ? 0 : fractionOf(from, edges[index]);
    }

    /** The fraction at which it leaves. Of two points whose offsets round to the same unit, the one that is reached may lie a little behind. */
    public double end(int index) {
        return index < edges.length - 1 || to.isVertex() ? 1 : Math.max(start(index), fractionOf(to, edges[index]));
    }

    private static double fractionOf(Location point, int edge) {
        return point.edge() == edge ? point.fraction() : 1 - point.fraction();
    }
}
