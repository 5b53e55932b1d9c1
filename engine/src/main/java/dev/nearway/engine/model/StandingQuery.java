package dev.nearway.engine.model;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.Internal;
import dev.nearway.engine.PublicApi;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.routes.QueryRoute;
import dev.nearway.engine.search.Question;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A question that is registered once and answered at every tick. Its kinds differ in where it is asked from. */
@PublicApi
public sealed interface StandingQuery {
    Question question();

    Reporting reporting();

    /** The part of the map that it stays close to, or null if it may go anywhere. */
    @Internal
    @Nullable
    Location home();

    @Internal
    default Set<AnswerType> answerTypes() {
        return Set.of(AnswerType.RESULT);
    }

    /** What it asks, whatever pool it is in. */
    @Internal
    default StandingQuery unpooled() {
        return this;
    }

    /** Throws unless its points and roads are in this network. */
    @Internal
    void checkOn(Network network);

    @Internal
    <X extends Exception> void accept(Visitor<X> visitor) throws X;

    /** Handles every kind of query. */
    interface Visitor<X extends Exception> {
        void visit(Fixed query) throws X;

        void visit(Following query) throws X;

        void visit(Route query) throws X;

        void visit(Trip query) throws X;

        void visit(Pooled query) throws X;

        void visit(Coverage query) throws X;

        void visit(Reverse query) throws X;
    }

    /** Asked from wherever a vehicle is, which it never lists. */
    sealed interface WithVehicle extends StandingQuery {
        String vehicle();
    }

    /** Asked from every point of a route. */
    sealed interface WithRoute extends StandingQuery {
        QueryRoute route();

        @Internal
        WithRoute along(QueryRoute other);

        @Internal
        @Override
        default Location home() {
            return route().start();
        }

        @Internal
        @Override
        default void checkOn(Network network) {
            route().checkOn(network);
        }
    }

    /** Asked at each of some places. */
    sealed interface OverPlaces extends StandingQuery {
        PlaceFilter over();

        /** Queries for which this is equal share their searches. */
        @Internal
        default QuestionAtPlaces searches() {
            return new QuestionAtPlaces(question(), over());
        }

        @Internal
        @Override
        default @Nullable Location home() {
            return null;
        }

        @Internal
        @Override
        default void checkOn(Network network) {}
    }

    /** A kNN or range query at a fixed point. */
    @PublicApi
    record Fixed(Location at, Question question, Reporting reporting) implements StandingQuery {
        public Fixed(Location at, Question question) {
            this(at, question, Reporting.DEFAULT);
        }

        @Internal
        @Override
        public Location home() {
            return at;
        }

        @Internal
        @Override
        public void checkOn(Network network) {
            at.checkOn(network);
        }

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /** A moving kNN or range query. */
    @PublicApi
    record Following(String vehicle, Question question, Reporting reporting) implements WithVehicle {
        public Following {
            Limits.text("vehicle", vehicle);
        }

        public Following(String vehicle, Question question) {
            this(vehicle, question, Reporting.DEFAULT);
        }

        @Internal
        @Override
        public @Nullable Location home() {
            return null;
        }

        @Internal
        @Override
        public void checkOn(Network network) {}

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /** A continuous kNN query along a route (CKNN) or, with a radius, a restricted one (RCKNN). */
    @PublicApi
    record Route(QueryRoute route, Question question, Reporting reporting) implements WithRoute {
        public Route(QueryRoute route, Question question) {
            this(route, question, Reporting.DEFAULT);
        }

        @Internal
        @Override
        public Route along(QueryRoute other) {
            return new Route(other, question, reporting);
        }

        @Internal
        @Override
        public Set<AnswerType> answerTypes() {
            return Set.of(AnswerType.ROUTE);
        }

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /** Both at once: the vehicle's neighbours, and the splits of what lies ahead of it on the route. */
    @PublicApi
    record Trip(String vehicle, QueryRoute route, Question question, Reporting reporting)
            implements WithVehicle, WithRoute {
        public Trip {
            Limits.text("vehicle", vehicle);
        }

        @Internal
        @Override
        public Trip along(QueryRoute other) {
            return new Trip(vehicle, other, question, reporting);
        }

        @Internal
        @Override
        public Set<AnswerType> answerTypes() {
            return Set.of(AnswerType.RESULT, AnswerType.ROUTE);
        }

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /** A {@link Fixed} or {@link Following} query that is also assigned one of its neighbours, which no other of its pool gets. */
    @PublicApi
    record Pooled(StandingQuery query, PoolTerms terms) implements StandingQuery {
        public Pooled {
            if (!(query instanceof Fixed || query instanceof Following)) {
                throw new BadInputException(
                        "a query in a pool is asked from at or vehicle, and cannot have route, via or over");
            }
        }

        @Override
        public Question question() {
            return query.question();
        }

        @Override
        public Reporting reporting() {
            return query.reporting();
        }

        @Internal
        @Override
        public @Nullable Location home() {
            return query.home();
        }

        @Internal
        @Override
        public Set<AnswerType> answerTypes() {
            return Set.of(AnswerType.RESULT, AnswerType.ASSIGNMENT);
        }

        @Internal
        @Override
        public StandingQuery unpooled() {
            return query;
        }

        @Internal
        @Override
        public void checkOn(Network network) {
            query.checkOn(network);
        }

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /** Which of the places have fewer than k objects within the radius. */
    @PublicApi
    record Coverage(PlaceFilter over, Question question) implements OverPlaces {
        public Coverage {
            if (question.radius() == Question.ANY_COST) {
                throw new BadInputException("a coverage needs a radius, within which a place counts as covered");
            }
        }

        @Override
        public Reporting reporting() {
            return Reporting.DEFAULT;
        }

        @Internal
        @Override
        public Set<AnswerType> answerTypes() {
            return Set.of(AnswerType.COVERAGE);
        }

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /** A reverse kNN query: those of the places whose own answer lists the object {@code of}. */
    @PublicApi
    record Reverse(PlaceFilter over, String of, Question question, Reporting reporting) implements OverPlaces {
        public Reverse {
            Limits.text("of", of);
            if (reporting.margin() != Reporting.NO_MARGIN) {
                throw new BadInputException("a query with over cannot have a margin");
            }
        }

        public Reverse(PlaceFilter over, String of, Question question) {
            this(over, of, question, Reporting.DEFAULT);
        }

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }
}
