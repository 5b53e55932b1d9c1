package dev.nearway.engine.standing;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.reach.Reach;
import dev.nearway.engine.routes.RouteCache;
import dev.nearway.engine.routes.ViaRouting;
import dev.nearway.engine.search.Router;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.world.World;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A set of queries over one world. Change the world, then the set, then {@link #tick}. Not thread-safe. */
public final class StandingQueries {
    private final Workshop workshop;
    private final Reach reach;
    private final ViaRouting viaRouting;
    private final BiConsumer<String, StandingQuery> onProgress;

    // By query. A trip is in both.
    private final Map<String, Watch> points = new LinkedHashMap<>();
    private final Map<String, Watch> routes = new LinkedHashMap<>();

    private final List<Watch> touched = new ArrayList<>();
    private int footprints;
    private int size;

    public StandingQueries(World world, Planner planner) {
        this(world, planner, RouteCache.DEFAULT_BYTES, (id, query) -> {});
    }

    /** @param onProgress gets a trip as it would have to be {@linkplain #restore restored}, whenever its vehicle moves along it */
    public StandingQueries(
            World world, Planner planner, long routeCacheBytes, BiConsumer<String, StandingQuery> onProgress) {
        this.onProgress = onProgress;
        Router router = new Router(world.weights());
        workshop = new Workshop(world, planner, router, new RouteCache(world, planner, routeCacheBytes));
        reach = new Reach(world);
        viaRouting = new ViaRouting(world.network(), router);
    }

    /**
     * Takes a new record of a query, whose next answer is therefore reported whatever it is.
     *
     * @return the query as it would have to be restored: with its {@code via} points routed
     * @throws BadInputException if they cannot be. Nothing has changed then.
     */
    public StandingQuery put(String id, StandingQuery query) {
        StandingQuery routed =
                query.awaitsRouting() ? query.along(viaRouting.route(requireNonNull(query.course()))) : query;
        watch(id, routed, true);
        return routed;
    }

    /** Takes back a query that has been answered before, by someone whose memory is lost. */
    public void restore(String id, StandingQuery query) {
        watch(id, query, false);
    }

    private void watch(String id, StandingQuery query, boolean isFirst) {
        remove(id);
        size++;
        if (query.at() != null || query.vehicle() != null) {
            add(points, id, new PointWatch(id, query, isFirst, workshop));
        }
        if (query.course() != null) {
            add(routes, id, new RouteWatch(id, query, isFirst, workshop, onProgress));
        }
    }

    private void add(Map<String, Watch> watches, String id, Watch watch) {
        watches.put(id, watch);
        footprints += watch.footprints();
    }

    public void remove(String id) {
        List<Watch> gone = Stream.of(points, routes)
                .flatMap(watches -> Stream.ofNullable(watches.remove(id)))
                .toList();
        footprints -= gone.stream().mapToInt(Watch::footprints).sum();
        size -= gone.isEmpty() ? 0 : 1;
    }

    public int size() {
        return size;
    }

    public RouteCache routeCache() {
        return workshop.routes();
    }

    /**
     * Applies the world's changes, and reports the answers that may have changed with them.
     *
     * @param repaired S-GRID tables for the weights as they now are
     */
    public void tick(List<CellTables> repaired, Consumer<Answer> out) {
        reach.begin(footprints);
        if (routes.isEmpty()) {
            workshop.routes().clear();
        } else if (workshop.world().hasChanged()) {
            workshop.routes().dropTouched(reach);
        }
        notice(points);
        notice(routes);
        workshop.planner().applyChanges();
        repaired.forEach(workshop.planner()::install);
        touched.forEach(watch -> watch.refresh(out));
        touched.clear();
    }

    private void notice(Map<String, Watch> watches) {
        for (Watch watch : watches.values()) {
            if (watch.notice(reach)) {
                touched.add(watch);
            }
        }
    }
}
