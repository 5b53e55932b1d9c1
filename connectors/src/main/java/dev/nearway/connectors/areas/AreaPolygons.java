package dev.nearway.connectors.areas;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.Polyline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.operation.overlayng.CoverageUnion;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/**
 * Shares the land between the roads out among the places that serve them. Points along the roads are triangulated, and
 * each triangle is divided between its corners' places, so that areas meet without gaps and never overlap.
 */
final class AreaPolygons {
    /** Polygons have whole coordinates, so many to a unit of the network's. In degrees that makes centimetres. */
    static final double GRID = 1e7;

    /** Corners lie on every sixth line of the grid, so that a triangle's midpoints and centre lie on it too. */
    private static final int CORNER_SPACING = 6;

    /** A triangle with a side of more steps than this spans the sea or a wilderness, and belongs to nobody. */
    private static final int MOST_STEPS_ACROSS = 12;

    /** In steps: how far a portion's first and last corner keep from its ends, which it may share with another place. */
    private static final double INSET = 0.05;

    /** In steps: how far a corner is moved at random. Points in a line or on a circle make triangulation slow and frail. */
    private static final double JITTER = 0.01;

    private final Random random = new Random(0);
    private final GeometryFactory shapes = new GeometryFactory();
    private final Network network;

    /** Metres: the most between two corners on a road. It is the mean length of a portion. */
    private final double step;

    private final Map<Coordinate, String> placeAt = new LinkedHashMap<>();
    private final Map<String, List<Geometry>> shares = new HashMap<>();

    AreaPolygons(Network network, List<RoadPortion> portions) {
        this.network = network;
        step = portions.stream()
                .mapToDouble(portion -> portion.metres(network))
                .average()
                .orElse(0);
        portions.forEach(this::addCorners);
        if (placeAt.size() >= 3) {
            triangulate();
        }
    }

    /** Polygons on the {@link #GRID}, with their shells anticlockwise. None if the place has no land. */
    Geometry of(String place) {
        List<Geometry> pieces = shares.get(place);
        if (pieces == null) {
            return shapes.createMultiPolygon();
        }
        Geometry land = CoverageUnion.union(shapes.buildGeometry(pieces));
        // A lone straight road has no land but what the jitter gave it.
        return land.getArea() > land.getLength() * jitter() * GRID
                ? land.norm().reverse()
                : shapes.createMultiPolygon();
    }

    private void addCorners(RoadPortion portion) {
        double metres = portion.metres(network);
        if (metres == 0) {
            return;
        }
        Polyline road = network.polyline(portion.edge());
        double inset = Math.min(0.25, INSET * step / metres);
        int steps = (int) Math.ceil(metres / step);
        for (int i = 0; i <= steps; i++) {
            double share = inset + (1 - 2 * inset) * i / steps;
            Point point = road.pointAt(portion.from() + share * (portion.to() - portion.from()));
            placeAt.putIfAbsent(new Coordinate(snap(point.x()), snap(point.y())), portion.place());
        }
    }

    /** In the network's coordinates. */
    private double jitter() {
        return JITTER * step / network.coordinates().yScale();
    }

    private double snap(double exact) {
        double value = exact + (random.nextDouble() - 0.5) * jitter();
        // Adding zero makes a negative zero hash as the positive one.
        return CORNER_SPACING * Math.rint(value * GRID / CORNER_SPACING) + 0.0;
    }

    /** Nearby edges have nearby numbers, so each corner is found a short walk from the last. */
    private void triangulate() {
        Envelope bounds = new Envelope();
        placeAt.keySet().forEach(bounds::expandToInclude);
        QuadEdgeSubdivision mesh = new QuadEdgeSubdivision(bounds, 1);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(mesh);
        triangulator.forceConvex(false);
        triangulator.insertSites(placeAt.keySet().stream().map(Vertex::new).toList());
        // The mesh's own visitor spends most of its time on a hash set of the sides that it has seen.
        for (Object primary : mesh.getEdges()) {
            divideIfFirst((QuadEdge) primary, mesh);
            divideIfFirst(((QuadEdge) primary).sym(), mesh);
        }
    }

    /** The triangle to the left of a side, if the side starts at its least corner. */
    private void divideIfFirst(QuadEdge side, QuadEdgeSubdivision mesh) {
        Vertex third = side.lNext().dest();
        Coordinate a = side.orig().getCoordinate();
        Coordinate b = side.dest().getCoordinate();
        Coordinate c = third.getCoordinate();
        if (a.compareTo(b) < 0 && a.compareTo(c) < 0 && !mesh.isFrameEdge(side) && !mesh.isFrameVertex(third)) {
            divide(a, b, c);
        }
    }

    private void divide(Coordinate a, Coordinate b, Coordinate c) {
        if (isFar(a, b) || isFar(b, c) || isFar(c, a) || Triangle.area(a, b, c) == 0) {
            return;
        }
        if (haveOnePlace(a, b) && haveOnePlace(b, c)) {
            give(a, b, c, a);
            return;
        }
        Coordinate[] ring = {a, b, c, a, b};
        Coordinate centre = Triangle.centroid(a, b, c);
        for (int i = 1; i <= 3; i++) {
            Coordinate before = ring[i - 1];
            Coordinate corner = ring[i];
            Coordinate after = ring[i + 1];
            if (haveOnePlace(before, after)) {
                give(corner, middle(corner, after), middle(corner, before), corner);
                give(after, before, middle(corner, before), middle(corner, after), after);
            } else if (!haveOnePlace(corner, before) && !haveOnePlace(corner, after)) {
                give(corner, middle(corner, after), centre, middle(corner, before), corner);
            }
        }
    }

    private boolean isFar(Coordinate one, Coordinate other) {
        return network.coordinates().distance(one.x / GRID, one.y / GRID, other.x / GRID, other.y / GRID)
                > MOST_STEPS_ACROSS * step;
    }

    private boolean haveOnePlace(Coordinate one, Coordinate other) {
        return Objects.equals(placeAt.get(one), placeAt.get(other));
    }

    private static Coordinate middle(Coordinate one, Coordinate other) {
        return new Coordinate((one.x + other.x) / 2, (one.y + other.y) / 2);
    }

    /** To the place of the ring's first corner. */
    private void give(Coordinate... ring) {
        shares.computeIfAbsent(requireNonNull(placeAt.get(ring[0])), place -> new ArrayList<>())
                .add(shapes.createPolygon(ring));
    }
}
