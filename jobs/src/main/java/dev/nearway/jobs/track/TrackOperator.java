package dev.nearway.jobs.track;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.EdgeWeights;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.HourlyFactors;
import dev.nearway.jobs.changes.CellDelta;
import dev.nearway.jobs.changes.CellDeltaBuffer;
import dev.nearway.jobs.codecs.CodecType;
import dev.nearway.jobs.decode.InputSettings;
import dev.nearway.jobs.network.CellKeys;
import dev.nearway.jobs.network.NetworkStamp;
import dev.nearway.jobs.ticks.OutputBuffers;
import dev.nearway.jobs.ticks.Ticks;
import dev.nearway.jobs.triage.Subject;
import dev.nearway.jobs.triage.TrackInput;
import dev.nearway.jobs.triage.TriageOperator;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.CheckpointableKeyedStateBackend;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.runtime.state.KeyedStateFunction;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Keyed by id. Holds each record until its tick closes, lets the newest win, expires what runs out, and tells the cells
 * concerned: the one that gains a subject, and the one that hands it over. Edges are tracked here, queries by a
 * {@link QueryTracker}, and vehicles and places, which are most of the records, by an {@link ObjectTracker}.
 */
public final class TrackOperator extends AbstractStreamOperator<CellDelta>
        implements OneInputStreamOperator<TrackInput, CellDelta>, Triggerable<Subject, VoidNamespace>, KeyedContext {
    public static final OutputTag<QueryChange> QUERIES = new OutputTag<>("queries", QueryChange.Encoding.TYPE);
    public static final OutputTag<SpeedInput> SPEED_INPUT = new OutputTag<>("speed input", SpeedInput.Encoding.TYPE);

    /** Of a longer time without input only so much is played hour by hour, or a record of 1970 would stall the job. */
    private static final Duration LONGEST_SILENCE = Duration.ofDays(7);

    private final InputSettings settings;
    private final Caps caps;
    private final boolean measuresSpeeds;

    private transient ListState<Bookmark> bookmarks;
    private transient long closedTick;
    private transient ValueState<Tracked> state;
    private transient InternalTimerService<VoidNamespace> timers;
    private transient SharedNetwork shared;
    private transient CellKeys keys;
    private transient boolean hasResent;
    private transient CellDeltaBuffer deltas;
    private transient @Nullable SpeedInputBuffer speeds;
    private transient ObjectTracker objects;
    private transient QueryTracker queries;
    private transient AdmissionControl admissions;
    private transient TrackMetrics counters;
    private transient NetworkStamp map;

    /** @param measuresSpeeds whether the vehicles' steps go to {@code speeds}, and the weights reach the cells through it */
    public TrackOperator(InputSettings settings, Caps caps, boolean measuresSpeeds) {
        this.measuresSpeeds = measuresSpeeds;
        this.caps = caps;
        this.settings = settings;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        bookmarks = context.getOperatorStateStore()
                .getUnionListState(new ListStateDescriptor<>(
                        "bookmark", new CodecType<>(Bookmark.class, new Bookmark.Encoding())));
        map = new NetworkStamp(context, settings.network());
        closedTick = Ticks.RESTORED;
        for (Bookmark bookmark : bookmarks.get()) {
            try {
                bookmark.checkFits(settings, map);
            } catch (BadInputException e) {
                throw new SuppressRestartsException(e);
            }
            closedTick = bookmark.closedTick();
        }
    }

    @Override
    public void open() throws Exception {
        state = getPartitionedState(descriptor());
        timers = getInternalTimerService("ticks", VoidNamespaceSerializer.INSTANCE, this);
        shared = settings.network().open();
        keys = new CellKeys(shared.cells(settings.network().cellSize()));
        counters = TrackMetrics.in(getMetricGroup());
        deltas = new CellDeltaBuffer(output);
        if (measuresSpeeds) {
            speeds = new SpeedInputBuffer(
                    shared.network(), (input, tick) -> output.collect(SPEED_INPUT, new StreamRecord<>(input, tick)));
        }
        KeyGroupRange keyGroups = ((CheckpointableKeyedStateBackend<?>) getKeyedStateBackend()).getKeyGroupRange();
        admissions = new AdmissionControl(
                caps,
                keyGroups,
                new ForgottenRemovals(getKeyedStateStore(), this),
                getMetricGroup(),
                rejected -> output.collect(TriageOperator.REJECTED, new StreamRecord<SpecificRecord>(rejected)));
        objects = new ObjectTracker(
                settings, keys, keyGroups, getKeyedStateStore(), this, deltas, speeds, admissions, counters);
        queries = new QueryTracker(
                settings.ticks(),
                keys,
                admissions.queries,
                state,
                this,
                (change, tick) -> output.collect(QUERIES, new StreamRecord<>(change, tick)),
                counters);
        adoptSingleObjects();
        map.dropIfOld(
                getKeyedStateBackend(),
                List.of(
                        descriptor(),
                        ObjectTracker.waitingState(),
                        ObjectTracker.tableState(),
                        ForgottenRemovals.state()));
        countRestored();
    }

    private void countRestored() throws Exception {
        forEachTracked((subject, held) -> {
            if (subject.kind() == Subject.Kind.QUERY && held.value().cell != Tracked.NO_CELL) {
                admissions.queries.countRestored();
            }
        });
        getKeyedStateBackend()
                .applyToAllKeys(
                        VoidNamespace.INSTANCE,
                        VoidNamespaceSerializer.INSTANCE,
                        ObjectTracker.tableState(),
                        (keyGroup, held) -> objects.countRestored(held.value()));
    }

    /** Earlier versions tracked objects one by one too. Their timers find nothing, and so do no harm. */
    private void adoptSingleObjects() throws Exception {
        Map<Subject, Tracked> single = new HashMap<>();
        forEachTracked((subject, held) -> {
            if (subject.kind() == Subject.Kind.VEHICLE || subject.kind() == Subject.Kind.PLACE) {
                single.put(subject, held.value());
                held.clear();
            }
        });
        for (Map.Entry<Subject, Tracked> object : single.entrySet()) {
            setCurrentKey(Subject.ofKeyGroup(object.getKey().keyGroup()));
            objects.adopt(object.getKey(), object.getValue());
        }
    }

    private void forEachTracked(KeyedStateFunction<Subject, ValueState<Tracked>> action) throws Exception {
        this.<Subject>getKeyedStateBackend()
                .applyToAllKeys(VoidNamespace.INSTANCE, VoidNamespaceSerializer.INSTANCE, descriptor(), action);
    }

    @Override
    public void setSubject(Subject subject) {
        setCurrentKey(subject);
    }

    @Override
    public void setTimer(long tick) {
        timers.registerEventTimeTimer(VoidNamespace.INSTANCE, tick);
    }

    @Override
    public long openTick() {
        return closedTick + settings.ticks().length();
    }

    private static ValueStateDescriptor<Tracked> descriptor() {
        return new ValueStateDescriptor<>("tracked", new CodecType<>(Tracked.class, new Tracked.Encoding()));
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        bookmarks.update(List.of(
                new Bookmark(settings.network().stamp(), settings.ticks().length(), closedTick)));
    }

    @Override
    public void processElement(StreamRecord<TrackInput> element) throws Exception {
        long tick = Math.max(element.getTimestamp(), openTick());
        if (element.getValue() instanceof TrackInput.Batch batch) {
            objects.hold(tick, batch.changes());
        } else if (element.getValue() instanceof TrackInput.Single single) {
            Tracked tracked = Objects.requireNonNullElseGet(state.value(), Tracked::new);
            tracked.enqueue(tick, single.update());
            state.update(tracked);
            setTimer(tick);
        }
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        // The end of the input is not the end of time: it must not expire every vehicle.
        if (mark.equals(Watermark.MAX_WATERMARK) || mark.getTimestamp() <= closedTick) {
            return;
        }
        if (!hasResent) {
            resendWeights();
            hasResent = true;
        }
        HourlyFactors hours = shared.network().hours();
        if (hours != null && closedTick != Ticks.RESTORED) {
            // A new hour changes answers without any input, so its first tick is closed by itself.
            long from = Math.max(closedTick, mark.getTimestamp() - LONGEST_SILENCE.toMillis());
            for (long tick = firstTickOfNextHour(hours, from);
                    tick < mark.getTimestamp();
                    tick = firstTickOfNextHour(hours, tick)) {
                close(new Watermark(tick));
            }
        }
        close(mark);
    }

    private long firstTickOfNextHour(HourlyFactors hours, long tick) {
        return settings.ticks().atOrAfter(hours.nextChange(tick));
    }

    private void close(Watermark mark) throws Exception {
        closedTick = mark.getTimestamp();
        // What the timers gather must leave ahead of the watermark.
        getTimeServiceManager().orElseThrow().advanceWatermark(mark);
        admissions.decide();
        deltas.flush();
        if (speeds != null) {
            speeds.flush();
        }
        super.processWatermark(mark);
        OutputBuffers.flush(this);
    }

    /** The cells' weights are derived from the records here, so they reach the right cell under any cell size. */
    private void resendWeights() throws Exception {
        forEachTracked((subject, held) -> {
            Tracked edge = held.value();
            if (!edge.weights.records().isEmpty()) {
                reweigh(edge, closedTick, Ticks.RESTORED);
                // The network may have got its hours since the state was saved.
                setTimerFor(edge, closedTick);
                held.update(edge);
            }
        });
    }

    @Override
    public void onEventTime(InternalTimer<Subject, VoidNamespace> timer) throws Exception {
        long tick = timer.getTimestamp();
        admissions.moveOnTo(tick);
        setSubject(timer.getKey());
        if (timer.getKey().kind() == Subject.Kind.KEY_GROUP) {
            objects.advance(timer.getKey(), tick);
            return;
        }
        Tracked tracked = state.value();
        if (tracked == null) {
            return;
        }
        if (timer.getKey().kind() == Subject.Kind.EDGE) {
            advanceEdge(tracked, tick);
        } else {
            queries.advance(timer.getKey().id(), tracked, tick);
        }
        setTimerFor(tracked, tick);
        boolean isForgotten = tracked.deadline <= tick && tracked.pending.isEmpty();
        state.update(isForgotten ? null : tracked);
        if (isForgotten && timer.getKey().kind() == Subject.Kind.QUERY) {
            admissions.forgetRemoval(timer.getKey(), tracked.time);
        }
    }

    private void setTimerFor(Tracked tracked, long tick) {
        if (tracked.timer <= tick || tracked.deadline < tracked.timer) {
            tracked.timer = tracked.deadline > tick ? tracked.deadline : Tracked.NEVER;
            if (tracked.timer != Tracked.NEVER) {
                setTimer(tracked.timer);
            }
        }
    }

    @Override
    public void onProcessingTime(InternalTimer<Subject, VoidNamespace> timer) {
        throw new IllegalStateException("track sets no processing-time timers");
    }

    private void advanceEdge(Tracked edge, long tick) {
        EdgeWeights before = edge.weights;
        for (Update update = edge.takeDue(tick); update != null; update = edge.takeDue(tick)) {
            EdgeWeights next = edge.weights.with((Update.OfWeight) update);
            counters.outdatedRecords().inc(next.equals(edge.weights) ? 1 : 0);
            edge.weights = next;
        }
        if (!edge.weights.equals(before) || edge.deadline <= tick) {
            reweigh(edge, tick, tick);
        }
    }

    /** Sends the edge's cost, and notes when that changes next. */
    private void reweigh(Tracked tracked, long asOf, long tick) {
        EdgeWeights weights = tracked.weights;
        if (speeds != null) {
            speeds.reweigh(weights, asOf, tick);
        } else {
            int edge = weights.records().get(0).stretch().edge();
            deltas.to(keys.ofEdge(edge), tick).reweigh(edge, weights.weightAt(asOf, shared.network()));
        }

        tracked.deadline = Tracked.expiryTick(weights.nextExpiry(asOf), settings.ticks());
        HourlyFactors hours = shared.network().hours();
        if (hours != null && !weights.isAsInMap(asOf) && weights.hasSegments()) {
            // The rest of the edge costs what the map says.
            tracked.deadline = Math.min(tracked.deadline, firstTickOfNextHour(hours, asOf));
        }
    }
}
