package dev.nearway.jobs.search;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.packed.WorldCopy;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerType;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.planner.Plan;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.routes.PacketKind;
import dev.nearway.engine.routes.RouteCache;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.standing.StandingQueries;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import dev.nearway.jobs.changes.CellDelta;
import dev.nearway.jobs.codecs.QueryCodec;
import dev.nearway.jobs.network.JobNetwork;
import dev.nearway.jobs.ticks.MaxLag;
import dev.nearway.jobs.ticks.TickOperator;
import dev.nearway.jobs.ticks.Ticks;
import dev.nearway.jobs.track.QueryChange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keyed by cell. Owns the queries of its cells, and answers them on its own copy of the whole world, which the cells'
 * deltas keep current. The copy and the indexes on it are derived, and never checkpointed.
 */
public final class SearchOperator extends TickOperator<SearchOperator.Input, Answer>
        implements TwoInputStreamOperator<QueryChange, CellDelta, Answer> {
    /** With an index's label after it, the name of the accumulator that counts its answers. */
    public static final String ANSWERS_BY = "answersByIndex.";

    /** The candidates of pooled queries, and the end of each that leaves the pools. */
    public static final OutputTag<Answer> POOLED = new OutputTag<>("pooled", AnswerCodec.TYPE);

    private final SearchSettings settings;
    private final Ticks ticks;
    private final @Nullable MaxLag maxLag;

    private transient SharedNetwork shared;
    private transient MapState<String, StandingQuery> owned;

    /** Of the queries that {@linkplain Reporting#needsLastResult need it}. */
    private transient MapState<String, Neighbors> lastResults;

    private transient WorldCopy copy;
    private transient boolean isFreshlyRestored;
    private transient Planner planner;
    private transient StandingQueries queries;

    /** By query: the key of its cell, to which its progress as a trip is saved. */
    private transient Map<String, Integer> cellOf;

    private transient @Nullable SlowTicks slowTicks;
    private transient @Nullable Backlog backlog;

    private transient Counter foldedTicks;

    /** {@code publish} ends every query that the first tick on a new map does not answer. */
    private transient boolean isOnNewMap;

    record Input(List<CellDelta> deltas, List<QueryChange> queries) {}

    public SearchOperator(JobNetwork network, SearchSettings settings, Ticks ticks, @Nullable MaxLag maxLag) {
        super(network);
        this.ticks = ticks;
        this.maxLag = maxLag;
        this.settings = settings;
    }

    @Override
    public void open() throws Exception {
        super.open();
        owned = getPartitionedState(descriptor());
        lastResults = getPartitionedState(lastResultsDescriptor());
        isOnNewMap = stamp().isOld();
        stamp().dropIfOld(getKeyedStateBackend(), List.of(descriptor(), lastResultsDescriptor()));
        shared = network.open();
        World world = new World(shared.network());
        copy = new WorldCopy(world);
        MemoryBudget budget =
                new MemoryBudget(settings.indexBytes(), LoggerFactory.getLogger(MemoryBudget.class)::warn);
        getMetricGroup().gauge("indexBytes", budget::used);
        planner = new Planner(world, shared.cells(network.cellSize()), settings.index(), budget);
        queries = new StandingQueries(world, planner, settings.routeCacheBytes(), (id, trip) -> save(owned, id, trip));
        cellOf = new HashMap<>();
        isFreshlyRestored = true;
        restoreQueries();
        backlog = maxLag == null ? null : new Backlog(maxLag);
        foldedTicks = getMetricGroup().counter("foldedTicks");
        SlowTicks watch = new SlowTicks(
                ticks.length(),
                queries::busyWith,
                () -> System.nanoTime() / 1_000_000,
                LoggerFactory.getLogger(SlowTicks.class)::warn);
        getMetricGroup().gauge("slowTicks", watch::count);
        getMetricGroup().gauge("dearestQueries", watch::dearestQueries);
        watch.startSampling();
        slowTicks = watch;
        addMetrics(getMetricGroup(), world);
    }

    private void restoreQueries() throws Exception {
        forEachKey(descriptor(), (Integer cell, MapState<String, StandingQuery> held) -> {
            for (Map.Entry<String, StandingQuery> query : held.entries()) {
                cellOf.put(query.getKey(), cell);
                queries.restore(query.getKey(), query.getValue(), lastResults.get(query.getKey()));
            }
        });
    }

    private void addMetrics(MetricGroup group, World world) {

        group.gauge("queries", queries::size);
        group.gauge("vehicles", world.objects(Target.VEHICLES)::size);
        group.gauge("places", world.objects(Target.PLACES)::size);
        for (IndexKind index : IndexKind.REAL) {
            group.addGroup("answersByIndex").gauge(index.label(), () -> planner.searchesBy(index));
        }
        for (Plan plan : Plan.values()) {
            group.addGroup("groupsByPlan").gauge(plan.label(), () -> planner.groupsWith(plan));
        }
        RouteCache cache = queries.routeCache();
        MetricGroup cacheGroup = group.addGroup("routeCache");
        cacheGroup.gauge("bytes", cache::bytes);
        cacheGroup.gauge("prefetches", cache::prefetches);
        for (PacketKind kind : PacketKind.values()) {
            cacheGroup.addGroup(kind.label()).gauge("hits", () -> cache.hits(kind));
            cacheGroup.addGroup(kind.label()).gauge("misses", () -> cache.misses(kind));
        }
    }

    private static MapStateDescriptor<String, StandingQuery> descriptor() {
        return new MapStateDescriptor<>("queries", Types.STRING, QueryCodec.TYPE);
    }

    private static MapStateDescriptor<String, Neighbors> lastResultsDescriptor() {
        return new MapStateDescriptor<>("last results", Types.STRING, NeighborsCodec.TYPE);
    }

    @Override
    public void processElement1(StreamRecord<QueryChange> element) {
        inputFor(element).queries.add(element.getValue());
    }

    @Override
    public void processElement2(StreamRecord<CellDelta> element) {
        inputFor(element).deltas.add(element.getValue());
    }

    @Override
    protected Input newInput() {
        return new Input(new ArrayList<>(), new ArrayList<>());
    }

    @Override
    protected void processTick(long tick, Input input) throws Exception {
        isFreshlyRestored = tick == Ticks.RESTORED;
        if (!isFreshlyRestored) {
            requireNonNull(slowTicks).begin(tick);
            copy.costs().advanceTo(tick);
        }
        List<CellTables> repaired = new ArrayList<>();
        for (CellDelta delta : input.deltas) {
            copy.apply(delta.changes());
            repaired.addAll(delta.tables());
        }
        // Only now are the weights those of the tick, on which via points are routed.
        for (QueryChange change : input.queries) {
            apply(change);
        }
        if (tick == Ticks.RESTORED) {
            planner.applyChanges();
            repaired.forEach(planner::install);
            return;
        }
        if (backlog != null
                && !isOnNewMap
                && backlog.folds(tick, getProcessingTimeService().getCurrentProcessingTime())) {
            foldedTicks.inc();
            queries.skipTick(repaired);
        } else {
            queries.tick(repaired, this::report);
        }
        isOnNewMap = false;
        requireNonNull(slowTicks).end();
    }

    private void report(Answer answer) {
        if (answer instanceof Answer.Candidates) {
            emit(POOLED, answer);
            return;
        }
        if (answer instanceof Answer.Ended ended && ended.types().contains(AnswerType.ASSIGNMENT)) {
            emit(POOLED, answer);
        }
        if (answer instanceof Answer.Nearest result && result.reporting().needsLastResult()) {
            save(lastResults, result.query(), result.neighbors());
        }
        emit(answer);
    }

    /** Restored queries are answered without waiting for input, since the map's costs may have changed meanwhile. */
    @Override
    protected boolean hasWorkLeft(long tick) {
        return isFreshlyRestored
                || (backlog != null && backlog.isFolding())
                || copy.costs().isDue(tick);
    }

    private void apply(QueryChange change) throws Exception {
        String id = change.id();
        StandingQuery next = change.query();
        setCurrentKey(change.cell());
        StandingQuery before = owned.get(id);
        if (next == null || change.isHandOver()) {
            owned.remove(id);
            cellOf.remove(id);
            queries.remove(id);
        } else {
            try {
                StandingQuery routed = queries.put(id, next);
                cellOf.put(id, change.cell());
                save(owned, id, routed);
            } catch (BadInputException e) {
                emit(new Answer.Refused(id, String.valueOf(e.getMessage()), next));
                return;
            }
        }
        if (before != null) {
            lastResults.remove(id);
            Answer.Ended.between(id, before, next).ifPresent(this::report);
        }
    }

    private <T> void save(MapState<String, T> state, String id, T value) {
        setCurrentKey(cellOf.get(id));
        try {
            state.put(id, value);
        } catch (Exception e) {
            throw new IllegalStateException("cannot write to the state of search", e);
        }
    }

    @Override
    public void finish() {
        for (IndexKind index : IndexKind.REAL) {
            getRuntimeContext().getLongCounter(ANSWERS_BY + index.label()).add(planner.searchesBy(index));
        }
    }

    @Override
    public void close() throws Exception {
        if (slowTicks != null) {
            slowTicks.close();
        }
        super.close();
    }
}
