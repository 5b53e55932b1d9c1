package dev.nearway.connectors.updates;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.standing.Answer;
import dev.nearway.engine.standing.Reporting;
import dev.nearway.engine.standing.StandingQuery;
import dev.nearway.engine.world.TagFilter;
import dev.nearway.engine.world.Target;
import dev.nearway.schemas.Query;
import org.jspecify.annotations.Nullable;

/** Checks that a query record makes sense, and puts it in the engine's terms. */
final class QueryResolver {
    private final Network network;
    private final Locator locator;

    QueryResolver(Network network, Locator locator) {
        this.network = network;
        this.locator = locator;
    }

    StandingQuery resolve(Query query) {
        Question question = question(query);
        Reporting reporting = new Reporting(
                query.getOrdered(),
                units("costTolerance", query.getCostTolerance(), Reporting.ANY_DRIFT),
                query.getPaths());
        if (query.getRoute() != null || query.getVia() != null) {
            throw new BadInputException("this version answers queries with at or vehicle, and none with route or via");
        }
        if ((query.getAt() == null) == (query.getVehicle() == null)) {
            throw new BadInputException("a query needs either at or vehicle");
        }
        return query.getAt() == null
                ? new StandingQuery(question, null, Limits.text("vehicle", query.getVehicle()), reporting)
                : new StandingQuery(question, locator.locate(query.getAt(), query.getDirected()), null, reporting);
    }

    private Question question(Query query) {
        if (query.getTarget() == null) {
            throw new BadInputException("a query needs a target: VEHICLES or PLACES");
        }
        Integer k = query.getK();
        if (k == null && query.getRadius() == null) {
            throw new BadInputException("a query needs k, radius or both");
        }
        if (k != null && (k < 1 || k > Answer.MAX_NEIGHBORS)) {
            throw new BadInputException("k is " + k + ", and must be from 1 to " + Answer.MAX_NEIGHBORS);
        }
        return new Question(
                Target.valueOf(query.getTarget().name()),
                Direction.valueOf(query.getDirection().name()),
                // One more than may be listed, to tell whether the answer is cut.
                k == null ? Answer.MAX_NEIGHBORS + 1 : k,
                units("radius", query.getRadius(), Question.ANY_COST),
                new TagFilter(Limits.tags("anyOf", query.getAnyOf()), Limits.tags("allOf", query.getAllOf())));
    }

    private long units(String field, @Nullable Double cost, long ifAbsent) {
        return cost == null ? ifAbsent : network.scale().toUnits(Limits.amount(field, cost));
    }
}
