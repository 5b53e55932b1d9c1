package dev.nearway.engine.input;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.model.Include;
import dev.nearway.engine.model.Limits;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NotOnTheMap;
import dev.nearway.engine.routes.QueryRoute;
import dev.nearway.engine.routes.ViaRouting;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Router;
import dev.nearway.engine.world.TagFilter;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the parts of a standing query from a user's ids and costs. Legs and via points count from 0. One per thread. */
public final class QueryResolver {
    private final Network network;
    private final LocationResolver locations;
    private @Nullable ViaRouting onTheMap;

    public QueryResolver(Network network, LocationResolver locations) {
        this.network = network;
        this.locations = locations;
    }

    public Question question(Target target, Direction direction, @Nullable Integer k, @Nullable Double radius) {
        if (k == null && radius == null) {
            throw new BadInputException("a query needs k, radius or both");
        }
        if (k != null && (k < 1 || k > Question.MOST_LISTED)) {
            throw new BadInputException("k is " + k + ", and must be from 1 to " + Question.MOST_LISTED);
        }
        return new Question(
                target,
                direction,
                // One more than may be listed, to tell whether the answer is cut.
                k == null ? Question.MOST_LISTED + 1 : k,
                units("radius", radius, Question.ANY_COST),
                TagFilter.ANY);
    }

    public Reporting reporting(
            boolean ordered,
            @Nullable Double costTolerance,
            boolean paths,
            @Nullable Double margin,
            List<String> include) {
        return new Reporting(
                ordered,
                units("costTolerance", costTolerance, Reporting.ANY_DRIFT),
                paths,
                units("margin", margin, Reporting.NO_MARGIN),
                include.stream().map(QueryResolver::included).collect(Collectors.toSet()));
    }

    public PoolTerms poolTerms(String pool, @Nullable Double priority, @Nullable Double switchCost) {
        if (priority != null && !Double.isFinite(priority)) {
            throw new BadInputException("priority is " + priority + ", and must be a finite number");
        }
        return new PoolTerms(
                pool,
                priority == null
                        ? 0
                        : (long) Math.signum(priority) * network.scale().toUnits(Math.abs(priority)),
                units("switchCost", switchCost, 0));
    }

    private static Include included(String word) {
        List<String> known = Stream.of(Include.values()).map(Include::label).toList();
        if (!known.contains(word)) {
            throw new BadInputException(
                    "include has " + quote(word) + ", which is none of " + String.join(", ", known));
        }
        return Include.values()[known.indexOf(word)];
    }

    private long units(String field, @Nullable Double cost, long ifAbsent) {
        return cost == null ? ifAbsent : network.scale().toUnits(Limits.amount(field, cost));
    }

    public QueryRoute along(List<String> edgeIds, boolean directed) {
        QueryRoute.checkEdgeCount(edgeIds.size());
        int[] edges = new int[edgeIds.size()];
        for (int leg = 0; leg < edges.length; leg++) {
            try {
                edges[leg] = locations.edge(edgeIds.get(leg));
                QueryRoute.checkLeg(edges, leg, network);
                if (network.endsBannedPath(edges, leg)) {
                    throw NotOnTheMap.since("edge " + quote(edgeIds.get(leg)) + " is banned after the legs before it");
                }
            } catch (BadInputException e) {
                throw new BadInputException("leg " + leg + " of the route: " + e.getMessage(), e);
            }
        }
        return QueryRoute.along(edges, directed);
    }

    /** The route waits for the weights of its tick, but one that the map itself rules out is refused now. */
    public <P> QueryRoute through(List<P> via, Function<P, Location> locate, boolean directed) {
        QueryRoute.checkViaCount(via.size());
        List<Location> points = new ArrayList<>();
        try {
            via.forEach(point -> points.add(locate.apply(point)));
        } catch (BadInputException e) {
            throw new BadInputException("via point " + points.size() + ": " + e.getMessage(), e);
        }
        QueryRoute route = QueryRoute.through(points, directed);
        if (onTheMap == null) {
            onTheMap = new ViaRouting(network, new Router(new Weights(network)));
        }
        try {
            onTheMap.route(route);
        } catch (BadInputException e) {
            throw NotOnTheMap.since(String.valueOf(e.getMessage()));
        }
        return route;
    }
}
