package dev.nearway.engine.model;

import dev.nearway.engine.Internal;
import dev.nearway.engine.PublicApi;
import dev.nearway.engine.routes.SplitPoint;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Target;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a query's answer has become. */
public sealed interface Answer {
    String query();

    @Internal
    <X extends Exception> void accept(Visitor<X> visitor) throws X;

    /** Handles every kind of answer. */
    interface Visitor<X extends Exception> {
        void visit(Nearest answer) throws X;

        void visit(Splits answer) throws X;

        void visit(Assigned answer) throws X;

        void visit(Gaps answer) throws X;

        void visit(Candidates answer) throws X;

        void visit(Ended answer) throws X;

        void visit(Refused answer) throws X;
    }

    /**
     * The neighbours of a point.
     *
     * @param isFirst whether this is the first answer to a new record of the query
     * @param paths each neighbour's edges, or empty if the query asks for none
     * @param details each neighbour's, or empty if the query includes none
     * @param truncated whether there are more neighbours than an answer may list
     */
    @PublicApi
    record Nearest(
            String query,
            boolean isFirst,
            @Internal Reporting reporting,
            Neighbors neighbors,
            List<int[]> paths,
            List<Details> details,
            boolean truncated)
            implements Answer {
        @Internal
        public Nearest {
            if (!paths.isEmpty() && paths.size() < neighbors.size()) {
                throw new IllegalArgumentException("a neighbour lacks its path");
            }
        }

        /** Without paths or details, and with as many of these as an answer may list. */
        @Internal
        public static Nearest listing(String query, boolean isFirst, Reporting reporting, Neighbors found) {
            Neighbors listed = found.first(Question.MOST_LISTED);
            return new Nearest(query, isFirst, reporting, listed, List.of(), List.of(), listed.size() < found.size());
        }

        /** With its first so many neighbours. */
        @Internal
        public Nearest cutTo(int count) {
            return new Nearest(
                    query,
                    isFirst,
                    reporting,
                    neighbors.first(count),
                    paths.subList(0, Math.min(count, paths.size())),
                    details.subList(0, Math.min(count, details.size())),
                    true);
        }

        /** Whether it is an element or order split, given how it differs from the last result. */
        @Internal
        public boolean isSplitAfter(Neighbors last, Difference difference) {
            return difference.isElementSplit() || (reporting.ordered() && !neighbors.hasSameIds(last));
        }

        /** Whether subscribers are to hear of it although it is no split. */
        @Internal
        public boolean isNewsWithoutSplitAfter(Neighbors last) {
            return isFirst || hasDriftedFrom(last);
        }

        /** Whether a cost has moved by more than the tolerance since the last result, which has the same ids. */
        private boolean hasDriftedFrom(Neighbors last) {
            for (int rank = 0; rank < neighbors.size(); rank++) {
                String id = neighbors.id(rank);
                int was = last.id(rank).equals(id) ? rank : last.ids().indexOf(id);
                if (Math.abs(neighbors.cost(rank) - last.cost(was)) > reporting.costTolerance()) {
                    return true;
                }
            }
            return false;
        }

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /**
     * The neighbours along a route.
     *
     * @param splits the first is at the route's start, or where the vehicle of a trip is
     * @param routed the route's edges if the query gave {@code via}, else empty
     */
    @PublicApi
    record Splits(
            String query,
            boolean isFirst,
            @Internal boolean isTrip,
            boolean isOffRoute,
            List<SplitPoint> splits,
            int[] routed,
            boolean truncated)
            implements Answer {
        @Internal
        public Splits {
            if (splits.isEmpty()) {
                throw new IllegalArgumentException("a route's answer has at least its start");
            }
        }

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }

        /** That the vehicle of a trip has moved within the first interval is no news. */
        @Internal
        public boolean saysTheSameAs(Splits other) {
            int skipped = isTrip ? 1 : 0;
            return isOffRoute == other.isOffRoute
                    && truncated == other.truncated
                    && splits.get(0).neighbors().equals(other.splits.get(0).neighbors())
                    && splits.subList(skipped, splits.size())
                            .equals(other.splits.subList(skipped, other.splits.size()));
        }
    }

    /**
     * What a query gets of its pool's objects.
     *
     * @param neighbor null while it gets none
     */
    @PublicApi
    record Assigned(String query, @Nullable Neighbor neighbor) implements Answer {
        @Internal
        public Assigned {}

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /**
     * The places that are not covered.
     *
     * @param places how many the query selects
     * @param gaps all of them, sorted by id
     */
    @PublicApi
    record Gaps(String query, boolean isFirst, int places, List<String> gaps) implements Answer {
        @Internal
        public Gaps {}

        @Internal
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /** For its pool alone: the true answer of a pooled query, whenever a neighbour or a cost has changed. */
    record Candidates(String query, boolean isFirst, PoolTerms terms, Target target, Neighbors neighbors)
            implements Answer {
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /** The query has been removed, or its new record no longer has these types of answer. */
    record Ended(String query, Set<AnswerType> types) implements Answer {
        /** @param next null if the query is removed */
        public static Optional<Ended> between(String query, StandingQuery before, @Nullable StandingQuery next) {
            Set<AnswerType> types = EnumSet.copyOf(before.answerTypes());
            types.removeAll(next == null ? Set.of() : next.answerTypes());
            return types.isEmpty() ? Optional.empty() : Optional.of(new Ended(query, types));
        }

        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }

    /** A record of the query could not take effect, and any earlier one stays in force. */
    record Refused(String query, String reason, StandingQuery asked) implements Answer {
        @Override
        public <X extends Exception> void accept(Visitor<X> visitor) throws X {
            visitor.visit(this);
        }
    }
}
