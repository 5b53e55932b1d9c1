package dev.nearway.cli.options;

import dev.nearway.connectors.updates.WrittenBounds;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Network;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Bounds;
import dev.nearway.schemas.Direction;
import dev.nearway.schemas.Over;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A query record's fields as options. Whether they make sense together is decided as for any query. */
public final class QueryOptions {
    @Option(
            names = "--at",
            paramLabel = "POINT",
            description = "Where to ask from: LON,LAT (X,Y on a planar network), EDGE@FRACTION, or a vertex's id.")
    private @Nullable String at;

    @Option(names = "--vehicle", paramLabel = "ID", description = "Ask from where this vehicle is.")
    private @Nullable String vehicle;

    @Option(
            names = "--route",
            paramLabel = "EDGE",
            split = ",",
            description = "Ask for every point of these edges, each continuing the last.")
    private @Nullable List<String> route;

    @Option(
            names = "--via",
            paramLabel = "POINT",
            description = "Ask for every point of the quickest route through these points. Give it twice or more.")
    private @Nullable List<String> via;

    @Option(
            names = "--over",
            paramLabel = "TAG",
            arity = "0..1",
            split = ",",
            description =
                    "Ask at each place, or each with one of these tags, and list those with fewer than k within --radius.")
    private @Nullable List<String> over;

    @Option(
            names = "--of",
            paramLabel = "ID",
            description = "With --over, list the places that have this object among their k nearest.")
    private @Nullable String of;

    @Option(
            names = "--pool",
            paramLabel = "NAME",
            description = "Assign objects to the files' queries of this pool, and to the one from --at or --vehicle.")
    private @Nullable String pool;

    @Option(names = "--unordered", description = "On a route, list only where the set of neighbours changes.")
    private boolean unordered;

    @Option(names = "--directed", description = "The asker cannot turn round, nor be reached from across the road.")
    private boolean directed;

    @Option(
            names = "--target",
            paramLabel = "vehicles|places",
            description =
                    "What to look for (default: places, but vehicles with --over or --pool, or if the files hold no places).")
    private @Nullable Target target;

    @Option(
            names = {"-k", "--k"},
            paramLabel = "N",
            description = "How many to list (default: 3, or all within --radius; 1 for a coverage).")
    private @Nullable Integer k;

    @Option(names = "--radius", paramLabel = "COST", description = "List only those within this cost.")
    private @Nullable Double radius;

    @Option(
            names = "--direction",
            paramLabel = "from_query|to_query",
            description = "I drive to them (the default), or they drive to me.")
    private Direction direction = Direction.FROM_QUERY;

    @Option(names = "--any-of", paramLabel = "TAG", split = ",", description = "Only those with one of these tags.")
    private List<String> anyOf = new ArrayList<>();

    @Option(names = "--all-of", paramLabel = "TAG", split = ",", description = "Only those with all of these tags.")
    private List<String> allOf = new ArrayList<>();

    @Option(names = "--none-of", paramLabel = "TAG", split = ",", description = "Only those with none of these tags.")
    private @Nullable List<String> noneOf;

    @Option(
            names = "--where",
            paramLabel = "BOUNDS",
            split = ",",
            description =
                    "Only those with an attribute within bounds, as in seats=7, seats=4..7, battery=30.. or 'battery>=30'.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--ids", paramLabel = "ID", split = ",", description = "Only these.")
    private @Nullable List<String> ids;

    @Option(names = "--except", paramLabel = "ID", split = ",", description = "Not these.")
    private @Nullable List<String> except;

    @Option(
            names = "--include",
            paramLabel = "PART",
            split = ",",
            description = "More for each neighbour: any of at, metres, geometry, tags and attributes.")
    private @Nullable List<String> include;

    @Option(names = "--paths", description = "List the edges of the way to each neighbour.")
    private boolean paths;

    public @Nullable String pool() {
        return pool;
    }

    /** False if it only names a pool. */
    public boolean asksItself() {
        return pool == null || Stream.of(at, vehicle, route, via, over).anyMatch(Objects::nonNull);
    }

    /** Those that it asks for. */
    public List<String> tags() {
        return Stream.of(allOf, anyOf, Objects.requireNonNullElse(over, List.<String>of()))
                .flatMap(List::stream)
                .toList();
    }

    /** Null if it sets no bounds. */
    public @Nullable Map<String, Bounds> where() {
        return WrittenBounds.parse(where);
    }

    public Query query(Network network, boolean hasPlaces, @Nullable Map<String, Bounds> bounds) {
        return Query.newBuilder()
                .setId("nearest")
                .setTarget(Objects.requireNonNullElse(
                        target, hasPlaces && over == null && pool == null ? Target.PLACES : Target.VEHICLES))
                .setAt(at == null ? null : point("--at", at, network))
                .setVehicle(vehicle)
                .setRoute(route)
                .setVia(
                        via == null
                                ? null
                                : via.stream()
                                        .map(text -> point("--via", text, network))
                                        .toList())
                .setOrdered(!unordered)
                .setDirected(directed)
                .setK(k == null && radius == null ? Integer.valueOf(over == null ? 3 : 1) : k)
                .setRadius(radius)
                .setDirection(direction)
                .setAnyOf(anyOf)
                .setAllOf(allOf)
                .setNoneOf(noneOf)
                .setWhere(bounds)
                .setIds(ids)
                .setExcept(except)
                .setInclude(include)
                .setPaths(paths)
                .setOver(over == null ? null : Over.newBuilder().setAnyOf(over).build())
                .setOf(of)
                .setPool(pool)
                .build();
    }

    private static At point(String option, String text, Network network) {
        At.Builder point = At.newBuilder();
        int atSign = text.lastIndexOf('@');
        int comma = text.indexOf(',');
        try {
            if (network.findVertex(text) != Network.NONE || (atSign < 0 && comma < 0)) {
                return point.setVertex(text).build();
            }
            if (atSign >= 0) {
                return point.setEdge(text.substring(0, atSign))
                        .setFraction(Double.valueOf(text.substring(atSign + 1)))
                        .build();
            }
            Double x = Double.valueOf(text.substring(0, comma));
            Double y = Double.valueOf(text.substring(comma + 1));
            return (network.coordinates() == Coordinates.GEOGRAPHIC
                            ? point.setLon(x).setLat(y)
                            : point.setX(x).setY(y))
                    .build();
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    option + " " + BadInputException.quote(text)
                            + " is none of LON,LAT, EDGE@FRACTION and a vertex's id",
                    e);
        }
    }
}
