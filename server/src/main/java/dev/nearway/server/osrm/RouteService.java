package dev.nearway.server.osrm;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.search.PathLine;
import dev.nearway.engine.search.ShortestPath;
import dev.nearway.server.follow.FollowedJob;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** OSRM's {@code route}. Each leg is the fastest by itself, so a route may turn round at a waypoint. */
final class RouteService {
    static final Set<String> OPTIONS =
            Set.of("alternatives", "steps", "annotations", "geometries", "overview", "continue_straight", "waypoints");

    private static final int MOST_WAYPOINTS = 500;

    /** A simplified line keeps within this share of its extent, which is about a pixel of a map that shows it all. */
    private static final double TOLERANCE = 0.001;

    private final OsrmRequest request;
    private final FollowedJob job;
    private final Network network;
    private final String geometries;
    private final String overview;

    record Leg(double duration, double weight, double distance, String summary, List<?> steps) {}

    RouteService(OsrmRequest request, FollowedJob job) {
        this.request = request;
        this.job = job;
        network = job.network();
        geometries = request.option("geometries", "polyline|polyline6|geojson", "polyline");
        overview = request.option("overview", "simplified|full|false", "simplified");
        // OSRM never promises an alternative either.
        request.option("alternatives", "true|false|\\d+", "");
        if (request.option("steps", "true|false", "").equals("true")) {
            throw OsrmRequest.unsupported("turn instructions: give steps=false");
        }
        if (!request.option("annotations", "[a-z,]+", "false").equals("false")) {
            throw OsrmRequest.unsupported("annotations of a route");
        }
        if (request.points.size() > 2
                && request.option("continue_straight", "default|true|false", "").equals("true")) {
            throw OsrmRequest.unsupported("continue_straight=true");
        }
        if (request.indexes("waypoints").size() != request.points.size()) {
            throw OsrmRequest.unsupported("coordinates that are not waypoints");
        }
    }

    Map<String, Object> answer() throws InterruptedException {
        int count = request.points.size();
        if (count < 2) {
            throw new OsrmException("InvalidOptions", "Number of coordinates needs to be at least two.");
        }
        if (count > MOST_WAYPOINTS) {
            throw new OsrmException(
                    "TooBig",
                    "Number of entries " + count + " is higher than current maximum (" + MOST_WAYPOINTS + ")");
        }
        return job.run(count > 2, () -> {
            Waypoints waypoints = new Waypoints(request, job);
            List<Location> stops = waypoints.snapAll();
            Map<String, Object> response = new LinkedHashMap<>();
            List<ShortestPath> ways = job.read(copy -> {
                response.put("time", copy.tick());
                return IntStream.range(1, count)
                        .mapToObj(stop -> Optional.ofNullable(
                                        copy.queries().router().route(stops.get(stop - 1), stops.get(stop)))
                                .orElseThrow(() -> new OsrmException("NoRoute", "Impossible route between points")))
                        .toList();
            });
            response.put("routes", List.of(route(stops, ways)));
            if (request.listsWaypoints()) {
                response.put(
                        "waypoints",
                        IntStream.range(0, count)
                                .mapToObj(stop -> waypoints.describe(stop, stops.get(stop)))
                                .toList());
            }
            return response;
        });
    }

    private Map<String, Object> route(List<Location> stops, List<ShortestPath> ways) {
        List<Point> line = new ArrayList<>(List.of(network.point(stops.get(0))));
        List<Leg> legs = new ArrayList<>();
        for (int leg = 0; leg < ways.size(); leg++) {
            PathLine path = new PathLine(network, stops.get(leg), ways.get(leg).edges(), stops.get(leg + 1));
            for (Point point : path.points()) {
                if (!point.equals(line.get(line.size() - 1))) {
                    line.add(point);
                }
            }
            double seconds =
                    Waypoints.rounded(network.scale().toCost(ways.get(leg).cost()));
            legs.add(new Leg(seconds, seconds, Waypoints.rounded(path.metres()), "", List.of()));
        }
        if (line.size() == 1) {
            line.add(line.get(0));
        }
        double seconds =
                Waypoints.rounded(legs.stream().mapToDouble(Leg::duration).sum());
        Map<String, Object> route = new TreeMap<>(Map.of(
                "duration",
                seconds,
                "weight",
                seconds,
                "weight_name",
                "duration",
                "legs",
                legs,
                "distance",
                Waypoints.rounded(legs.stream().mapToDouble(Leg::distance).sum())));
        if (!overview.equals("false")) {
            route.put("geometry", geometry(overview.equals("full") ? line : simplified(line)));
        }
        return route;
    }

    private static List<Point> simplified(List<Point> line) {
        Geometry full = new GeometryFactory()
                .createLineString(line.stream()
                        .map(point -> new Coordinate(point.x(), point.y()))
                        .toArray(Coordinate[]::new));
        Coordinate[] kept = DouglasPeuckerSimplifier.simplify(
                        full, TOLERANCE * full.getEnvelopeInternal().maxExtent())
                .getCoordinates();
        return kept.length < 2
                ? line
                : Stream.of(kept).map(corner -> new Point(corner.x, corner.y)).toList();
    }

    private Object geometry(List<Point> line) {
        return geometries.equals("geojson")
                ? Map.of(
                        "type",
                        "LineString",
                        "coordinates",
                        line.stream().map(Waypoints::position).toList())
                : EncodedPolyline.encode(line, geometries.equals("polyline") ? 1e5 : 1e6);
    }
}
