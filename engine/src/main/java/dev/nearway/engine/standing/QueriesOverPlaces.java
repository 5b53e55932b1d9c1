package dev.nearway.engine.standing;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.influence.ChangeDetector;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.QuestionAtPlaces;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Target;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The coverage and reverse queries that ask one question at the same places, and so share their searches. */
final class QueriesOverPlaces {
    private final MonitorContext context;
    private final ObjectTable objects;
    private final PlaceSearches searches;
    private final Map<String, CoverageAnswer> coverages = new LinkedHashMap<>();
    private final Map<String, ReverseAnswer> reverses = new LinkedHashMap<>();
    private boolean hasNewQueries;

    QueriesOverPlaces(QuestionAtPlaces asked, MonitorContext context) {
        this.context = context;
        objects = context.world().objects(asked.question().target());
        searches = new PlaceSearches(asked, context);
    }

    PlaceSearches searches() {
        return searches;
    }

    void addCoverage(String id, boolean isFirst) {
        coverages.put(id, new CoverageAnswer(id, isFirst));
        hasNewQueries = true;
    }

    void addReverse(String id, StandingQuery.Reverse query, boolean isFirst) {
        reverses.put(id, new ReverseAnswer(id, query, isFirst));
        hasNewQueries = true;
    }

    void remove(String id) {
        coverages.remove(id);
        reverses.remove(id);
    }

    boolean isEmpty() {
        return coverages.isEmpty() && reverses.isEmpty();
    }

    void tick(ChangeDetector changes, AtomicReference<String> busyWith, Consumer<Answer> out) {
        searches.keepLists(!reverses.isEmpty());
        searches.tick(
                (reverses.isEmpty() ? coverages : reverses).keySet().iterator().next(), changes, busyWith);
        if (!coverages.isEmpty() && (hasNewQueries || searches.hasCoverageChanged())) {
            List<String> gaps = searches.gaps();
            coverages.values().forEach(coverage -> coverage.report(gaps, out));
        }
        if (!reverses.isEmpty() && (hasNewQueries || searches.haveListsChanged())) {
            reportReverses(out);
        }
        hasNewQueries = false;
        searches.forgetChanges();
    }

    /** One pass over the places' lists answers them all. */
    private void reportReverses(Consumer<Answer> out) {
        Int2ObjectMap<List<Neighbor>> placesBySlot = new Int2ObjectOpenHashMap<>();
        reverses.values().forEach(reverse -> placesBySlot.put(reverse.slot(), new ArrayList<>()));
        searches.forEachListing((slot, place, cost) -> {
            List<Neighbor> places = placesBySlot.get(slot);
            if (places != null) {
                places.add(new Neighbor(place, cost));
            }
        });
        reverses.values().forEach(reverse -> reverse.report(Neighbors.sorted(placesBySlot.get(reverse.slot())), out));
    }

    private final class CoverageAnswer {
        private final String id;
        private final boolean isFirst;
        private Answer.@Nullable Gaps last;

        CoverageAnswer(String id, boolean isFirst) {
            this.id = id;
            this.isFirst = isFirst;
        }

        void report(List<String> gaps, Consumer<Answer> out) {
            if (last == null
                    || last.places() != searches.placeCount()
                    || !last.gaps().equals(gaps)) {
                last = new Answer.Gaps(id, isFirst && last == null, searches.placeCount(), gaps);
                out.accept(last);
            }
        }
    }

    private final class ReverseAnswer {
        private final String id;
        private final StandingQuery.Reverse query;
        private final boolean isFirst;
        private @Nullable Neighbors last;

        ReverseAnswer(String id, StandingQuery.Reverse query, boolean isFirst) {
            this.id = id;
            this.query = query;
            this.isFirst = isFirst;
        }

        int slot() {
            return objects.slotOf(query.of());
        }

        void report(Neighbors places, Consumer<Answer> out) {
            boolean costsCount = query.reporting().costTolerance() != Reporting.ANY_DRIFT;
            if (last != null && (costsCount ? last.equals(places) : last.hasSameIds(places))) {
                return;
            }
            Answer.Nearest answer = Answer.Nearest.listing(id, isFirst && last == null, query.reporting(), places);
            last = places;
            if (NeighborDetails.areWanted(answer)) {
                // The same paths, seen from their other end.
                Question back = Question.nearest(1, Target.PLACES)
                        .heading(query.question().direction().reversed());
                answer = new NeighborDetails(context, back, requireNonNull(objects.location(slot()))).addedTo(answer);
            }
            out.accept(answer);
        }
    }
}
