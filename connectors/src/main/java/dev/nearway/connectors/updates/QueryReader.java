package dev.nearway.connectors.updates;

import static java.util.Objects.requireNonNullElse;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.QueryResolver;
import dev.nearway.engine.model.Limits;
import dev.nearway.engine.model.PlaceFilter;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.routes.QueryRoute;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.ObjectFilter;
import dev.nearway.engine.world.TagFilter;
import dev.nearway.engine.world.Target;
import dev.nearway.schemas.Bounds;
import dev.nearway.schemas.Over;
import dev.nearway.schemas.Query;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells from the fields of a query record which kind of query it is. */
record QueryReader(QueryResolver queries, AtReader points) {
    StandingQuery read(Query query) {
        if (query.getTarget() == null) {
            throw new BadInputException("a query needs a target: VEHICLES or PLACES");
        }
        boolean isCoverage = query.getOver() != null && query.getOf() == null;
        Question question = queries.question(
                        Target.valueOf(query.getTarget().name()),
                        Direction.valueOf(query.getDirection().name()),
                        isCoverage && query.getK() == null ? Integer.valueOf(1) : query.getK(),
                        query.getRadius())
                .matching(tagFilter("", query.getAnyOf(), query.getAllOf(), query.getNoneOf()))
                .matching(objectFilter("", query.getWhere(), query.getIds(), query.getExcept()));
        Reporting reporting = queries.reporting(
                query.getOrdered(),
                query.getCostTolerance(),
                query.getPaths(),
                query.getMargin(),
                orNone(query.getInclude()));
        StandingQuery asked = query.getOver() == null
                ? fromPoints(query, question, reporting)
                : overPlaces(query, question, reporting);
        if (query.getPool() != null) {
            return new StandingQuery.Pooled(
                    asked, queries.poolTerms(query.getPool(), query.getPriority(), query.getSwitchCost()));
        }
        if (query.getPriority() != null || query.getSwitchCost() != null) {
            throw new BadInputException("priority and switchCost count only in a pool, and the query names none");
        }
        return asked;
    }

    private StandingQuery fromPoints(Query query, Question question, Reporting reporting) {
        if (query.getOf() != null) {
            throw new BadInputException(
                    "a query with of needs over, which selects the places that ask: {} is all of them");
        }
        QueryRoute route = route(query);
        String vehicle = query.getVehicle();
        if (query.getAt() != null) {
            if (vehicle != null || route != null) {
                throw new BadInputException("a query with at cannot also have vehicle, route or via");
            }
            return new StandingQuery.Fixed(points.location(query.getAt(), query.getDirected()), question, reporting);
        }
        if (route != null) {
            return vehicle == null
                    ? new StandingQuery.Route(route, question, reporting)
                    : new StandingQuery.Trip(vehicle, route, question, reporting);
        }
        if (vehicle == null) {
            throw new BadInputException("a query needs at, vehicle, route or via, or else over");
        }
        return new StandingQuery.Following(vehicle, question, reporting);
    }

    private static StandingQuery overPlaces(Query query, Question question, Reporting reporting) {
        if (query.getAt() != null || query.getVehicle() != null || query.getRoute() != null || query.getVia() != null) {
            throw new BadInputException(
                    "a query with over is asked at the places, and cannot also have at, vehicle, route or via");
        }
        if (query.getDirected()) {
            throw new BadInputException("a query with over cannot be directed: each place says that for itself");
        }
        Over over = query.getOver();
        PlaceFilter places = new PlaceFilter(
                tagFilter("over.", over.getAnyOf(), over.getAllOf(), over.getNoneOf()),
                objectFilter("over.", over.getWhere(), over.getIds(), over.getExcept()));
        if (query.getOf() != null) {
            return new StandingQuery.Reverse(places, query.getOf(), question, reporting);
        }
        if (reporting.needsLastResult() || reporting.paths() || query.getCostTolerance() != null) {
            throw new BadInputException(
                    "a coverage lists no neighbours, and cannot have costTolerance, margin, paths or include");
        }
        return new StandingQuery.Coverage(places, question);
    }

    /** @param prefix of the fields' names, for messages */
    private static TagFilter tagFilter(
            String prefix, @Nullable List<String> anyOf, @Nullable List<String> allOf, @Nullable List<String> noneOf) {
        return new TagFilter(
                Limits.tags(prefix + "anyOf", orNone(anyOf)),
                Limits.tags(prefix + "allOf", orNone(allOf)),
                Limits.tags(prefix + "noneOf", orNone(noneOf)));
    }

    private static ObjectFilter objectFilter(
            String prefix,
            @Nullable Map<String, Bounds> given,
            @Nullable List<String> ids,
            @Nullable List<String> except) {
        Map<String, Bounds> where = requireNonNullElse(given, Map.of());
        Limits.checkNames(prefix + "where", List.copyOf(where.keySet()));
        ObjectFilter filter = ObjectFilter.ANY;
        for (Map.Entry<String, Bounds> bounds : where.entrySet()) {
            filter = filter.where(
                    bounds.getKey(),
                    requireNonNullElse(bounds.getValue().getMin(), Double.NEGATIVE_INFINITY),
                    requireNonNullElse(bounds.getValue().getMax(), Double.POSITIVE_INFINITY));
        }
        return filter.only(Limits.ids(prefix + "ids", orNone(ids)))
                .except(Limits.ids(prefix + "except", orNone(except)));
    }

    private static List<String> orNone(@Nullable List<String> texts) {
        return requireNonNullElse(texts, List.of());
    }

    private @Nullable QueryRoute route(Query query) {
        boolean directed = query.getDirected();
        if (query.getVia() == null) {
            return query.getRoute() == null ? null : queries.along(query.getRoute(), directed);
        }
        if (query.getRoute() != null) {
            throw new BadInputException("a query gives route or via, not both");
        }
        // Bare coordinates do not say which side of the road is meant, so the route may take either.
        return queries.through(
                query.getVia(),
                at -> points.location(at, at.getHeading() != null || (directed && at.getEdge() != null)),
                directed);
    }
}
