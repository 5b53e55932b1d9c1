package dev.nearway.engine.standing;

import dev.nearway.engine.influence.ChangeDetector;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.QuestionAtPlaces;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.routes.RouteCache;
import dev.nearway.engine.routes.ViaRouting;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.world.Interner;
import dev.nearway.engine.world.World;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A set of queries over one world. Change the world, then the set, then {@link #tick}. Not thread-safe. */
public final class StandingQueries {
    private final MonitorContext context;
    private final ChangeDetector changes;
    private final ViaRouting viaRouting;
    private final BiConsumer<String, StandingQuery> onProgress;

    // A trip is in both.
    private final Monitors points = new Monitors();
    private final Monitors routes = new Monitors();

    private final Map<QuestionAtPlaces, QueriesOverPlaces> overPlaces = new LinkedHashMap<>();
    /** By query. */
    private final Map<String, QueriesOverPlaces> groupOf = new HashMap<>();

    private final AtomicReference<String> busyWith = new AtomicReference<>("");
    private int size;
    private boolean hasSkipped;
    private boolean hasLostBounds;

    public StandingQueries(World world, Planner planner) {
        this(world, planner, RouteCache.DEFAULT_BYTES, (id, query) -> {});
    }

    /** @param onProgress gets a trip as it would have to be {@linkplain #restore restored}, whenever its vehicle moves along it */
    public StandingQueries(
            World world, Planner planner, long routeCacheBytes, BiConsumer<String, StandingQuery> onProgress) {
        this.onProgress = onProgress;

        context = new MonitorContext(world, planner, new RouteCache(world, planner, routeCacheBytes), new Interner<>());
        changes = new ChangeDetector(world);
        viaRouting = new ViaRouting(world.network(), planner.router());
    }

    /**
     * Takes a new record of a query, whose next answer is therefore reported whatever it is.
     *
     * @return the query as it would have to be restored: with its {@code via} points routed
     * @throws BadInputException if they cannot be, or it does not fit the network. Nothing has changed then.
     */
    public StandingQuery put(String id, StandingQuery query) {
        query.checkOn(context.world().network());
        StandingQuery routed = query;
        if (query instanceof StandingQuery.WithRoute asked && !asked.route().isRouted()) {
            busyWith.setOpaque(id);
            try {
                routed = asked.along(viaRouting.route(asked.route()));
            } finally {
                busyWith.setOpaque("");
            }
        }
        monitor(id, routed, History.NONE);
        return routed;
    }

    /**
     * Takes back a query that has been answered before, by someone whose memory is lost.
     *
     * @param lastResult the last that was reported, if its reporting {@linkplain Reporting#needsLastResult needs it}
     */
    public void restore(String id, StandingQuery query, @Nullable Neighbors lastResult) {
        monitor(id, query, new History(false, lastResult));
    }

    private void monitor(String id, StandingQuery query, History history) {
        remove(id);
        size++;
        query.accept(new MonitorMaker(id, history));
    }

    private final class MonitorMaker implements StandingQuery.Visitor<RuntimeException> {
        private final String id;
        private final History history;
        private @Nullable PoolCandidates pool;

        MonitorMaker(String id, History history) {
            this.id = id;
            this.history = history;
        }

        @Override
        public void visit(StandingQuery.Fixed fixed) {
            add(new FixedPointMonitor(id, fixed, history, context));
        }

        @Override
        public void visit(StandingQuery.Following following) {
            add(new MovingPointMonitor(id, following, history, context));
        }

        @Override
        public void visit(StandingQuery.Route route) {
            routes.add(id, new RouteMonitor(id, route, history.isFirst(), context, onProgress));
        }

        @Override
        public void visit(StandingQuery.Trip trip) {
            add(MovingPointMonitor.of(id, trip, history, context));
            routes.add(id, new RouteMonitor(id, trip, history.isFirst(), context, onProgress));
        }

        @Override
        public void visit(StandingQuery.Pooled pooled) {
            pool = new PoolCandidates(id, pooled, history.isFirst());
            pooled.query().accept(this);
        }

        @Override
        public void visit(StandingQuery.Coverage coverage) {
            join(coverage).addCoverage(id, history.isFirst());
        }

        @Override
        public void visit(StandingQuery.Reverse reverse) {
            join(reverse).addReverse(id, reverse, history.isFirst());
        }

        private void add(PointMonitor monitor) {
            monitor.reportTo(pool);
            points.add(id, monitor);
        }

        private QueriesOverPlaces join(StandingQuery.OverPlaces query) {
            QueriesOverPlaces group =
                    overPlaces.computeIfAbsent(query.searches(), asked -> new QueriesOverPlaces(asked, context));
            groupOf.put(id, group);
            return group;
        }
    }

    public void remove(String id) {
        Monitor point = points.remove(id);
        Monitor route = routes.remove(id);
        QueriesOverPlaces group = groupOf.remove(id);
        if (group != null) {
            group.remove(id);
            if (group.isEmpty()) {
                overPlaces.remove(group.searches().asked());
                group.searches().close();
            }
        }
        size -= point != null || route != null || group != null ? 1 : 0;
        hasLostBounds |=
                route != null && route.question().objectFilter().bounds().size() > 0;
    }

    public int size() {
        return size;
    }

    /** The query that is being worked on, or else the empty string. Any thread may ask. */
    public String busyWith() {
        return busyWith.getOpaque();
    }

    /** Applies the world's changes, and answers nothing. The next {@link #tick} then searches for every query. */
    public void skipTick(List<CellTables> repaired) {
        if (context.world().hasChanged()) {
            hasSkipped = true;
            context.routes().clear();
        }
        context.planner().applyChanges();
        repaired.forEach(context.planner()::install);
    }

    /**
     * Reports a query's first answers, and does not keep it. The set must be empty, and the world as at the last {@link
     * #tick}. The planner counts all that is asked until the next as the searches of one tick.
     */
    public void answerOnce(String id, StandingQuery query, Consumer<Answer> out) {
        put(id, query.unpooled());
        try {
            overPlaces.values().forEach(group -> group.searches().select());
            answer(out);
        } finally {
            remove(id);
        }
    }

    public RouteCache routeCache() {
        return context.routes();
    }

    /**
     * Applies the world's changes, and reports the answers that may have changed with them.
     *
     * @param repaired S-GRID tables for the weights as they now are
     */
    public void tick(List<CellTables> repaired, Consumer<Answer> out) {
        if (hasSkipped) {
            points.forget();
            routes.forget();
            overPlaces.values().forEach(group -> group.searches().forget());
        }
        if (hasLostBounds) {
            context.routes().dropBounded();
        }
        hasSkipped = false;
        hasLostBounds = false;
        points.markCrossings(context.world());
        routes.markCrossings(context.world());
        int regions = points.regionCount() + routes.regionCount();
        for (QueriesOverPlaces group : overPlaces.values()) {
            group.searches().select();
            group.searches().markCrossings();
            regions += group.searches().placeCount();
        }
        changes.begin(regions);
        if (routes.isEmpty()) {
            context.routes().clear();
        } else if (context.world().hasChanged()) {
            context.routes().dropTouched(changes);
        }
        context.planner().showChanges();
        repaired.forEach(context.planner()::install);
        answer(out);
        busyWith.setOpaque("");
        context.world().forgetChanges();
    }

    private void answer(Consumer<Answer> out) {
        points.tick(changes, busyWith, out);
        routes.tick(changes, busyWith, out);
        for (QueriesOverPlaces group : overPlaces.values()) {
            group.tick(changes, busyWith, out);
        }
    }
}
