package dev.nearway.engine.standing;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.influence.ChangeDetector;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.QuestionAtPlaces;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.search.TopK;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Target;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Keeps the answer to one question at each of the places that a filter selects. Each place is a fixed query to the planner, so
 * many of them get one sweep, and a change costs only the places that it can reach.
 */
final class PlaceSearches {
    private final QuestionAtPlaces asked;
    private final MonitorContext context;
    private final ObjectTable places;
    private final Monitors monitors = new Monitors();
    private final Int2ObjectMap<PlaceMonitor> bySlot = new Int2ObjectOpenHashMap<>();
    private final Set<String> gaps = new TreeSet<>();

    private boolean mustSelectAnew = true;
    /** Whether the lists are wanted, and not only their lengths. */
    private boolean keepsLists;
    /** The query that is named if the searches are slow. */
    private String query = "";

    private boolean hasCoverageChanged;
    private boolean haveListsChanged;

    /** Takes a place that lists an object. */
    interface ListingConsumer {
        void accept(int objectSlot, String place, long cost);
    }

    PlaceSearches(QuestionAtPlaces asked, MonitorContext context) {
        this.asked = asked;
        this.context = context;
        places = context.world().objects(Target.PLACES);
    }

    QuestionAtPlaces asked() {
        return asked;
    }

    void keepLists(boolean isWanted) {
        if (isWanted && !keepsLists) {
            monitors.forget();
        }
        keepsLists = isWanted;
    }

    /** It has missed changes of the world. */
    void forget() {
        mustSelectAnew = true;
        monitors.forget();
    }

    /** Follows the pending changes of the places. It comes before {@link #tick}. */
    void select() {
        boolean isAnew = mustSelectAnew
                || (places.isRevalued() && asked.over().objects().bounds().size() > 0);
        int count = isAnew ? places.slotCount() : places.changed().size();
        mustSelectAnew = false;
        // All leave before any comes, since a place may come back in another slot.
        for (int i = 0; i < count; i++) {
            dropIfStale(isAnew ? i : places.changed().get(i));
        }
        for (int i = 0; i < count; i++) {
            addIfNew(isAnew ? i : places.changed().get(i));
        }
    }

    private void dropIfStale(int slot) {
        PlaceMonitor monitor = bySlot.get(slot);
        if (monitor != null
                && !(asked.over().admits(places, slot)
                        && monitor.place.equals(places.id(slot))
                        && monitor.origin().equals(places.location(slot)))) {
            bySlot.remove(slot);
            monitors.remove(monitor.place);
            gaps.remove(monitor.place);
            hasCoverageChanged = true;
            haveListsChanged = true;
        }
    }

    private void addIfNew(int slot) {
        if (!bySlot.containsKey(slot) && asked.over().admits(places, slot)) {
            PlaceMonitor monitor = new PlaceMonitor(places.id(slot), requireNonNull(places.location(slot)));
            bySlot.put(slot, monitor);
            monitors.add(monitor.place, monitor);
            hasCoverageChanged = true;
        }
    }

    void markCrossings() {
        monitors.markCrossings(context.world());
    }

    void tick(String forQuery, ChangeDetector changes, AtomicReference<String> busyWith) {
        query = forQuery;
        monitors.tick(changes, busyWith, answer -> {});
    }

    int placeCount() {
        return bySlot.size();
    }

    /** The places with fewer than k objects, sorted. */
    List<String> gaps() {
        return List.copyOf(gaps);
    }

    void forEachListing(ListingConsumer action) {
        for (PlaceMonitor monitor : bySlot.values()) {
            int[] list = requireNonNull(monitor.last);
            for (int rank = 0; rank < Math.min(list[0], Question.MOST_LISTED); rank++) {
                action.accept(list[1 + rank], monitor.place, TopK.recordedCost(list, rank));
            }
        }
    }

    /** Whether the gaps or the number of places may have changed since {@link #forgetChanges}. */
    boolean hasCoverageChanged() {
        return hasCoverageChanged;
    }

    boolean haveListsChanged() {
        return haveListsChanged;
    }

    void forgetChanges() {
        hasCoverageChanged = false;
        haveListsChanged = false;
    }

    void close() {
        bySlot.values().forEach(PlaceMonitor::close);
    }

    private final class PlaceMonitor extends FixedPointMonitor {
        private static final int[] NO_LIST = {0};

        private final String place;
        private boolean isGap;

        PlaceMonitor(String place, Location at) {
            super(place, new StandingQuery.Fixed(at, asked.question()), History.NONE, PlaceSearches.this.context);
            this.place = place;
        }

        @Override
        public void refresh(Consumer<Answer> out) {
            Search search = search(origin());
            horizon = search.horizon();
            TopK found = search.topK();
            if (isGap != (found.size() < question.k())) {
                isGap = !isGap;
                hasCoverageChanged |= isGap ? gaps.add(place) : gaps.remove(place);
            }
            if (last == null || (keepsLists && !found.matches(last, true))) {
                last = keepsLists ? found.record(last, true) : NO_LIST;
                haveListsChanged = true;
            }
        }

        @Override
        public String query() {
            return query;
        }
    }
}
