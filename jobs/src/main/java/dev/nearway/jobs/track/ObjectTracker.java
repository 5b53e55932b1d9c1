package dev.nearway.jobs.track;

import dev.nearway.connectors.packed.Change;
import dev.nearway.connectors.packed.ChangeWriter;
import dev.nearway.engine.input.VehicleMatcher;
import dev.nearway.engine.matching.MatchState;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.world.Target;
import dev.nearway.jobs.changes.CellDeltaBuffer;
import dev.nearway.jobs.changes.ChangeLog;
import dev.nearway.jobs.codecs.CodecType;
import dev.nearway.jobs.decode.InputSettings;
import dev.nearway.jobs.network.CellKeys;
import dev.nearway.jobs.triage.Subject;
import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.state.KeyedStateStore;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@code track} that is about vehicles and places. It works on the current key group as a whole, so state
 * and timers are touched once a batch, and a checkpoint writes a few arrays for each.
 */
final class ObjectTracker {
    /** A tick's records are thinned when it closes anyway. Before that, only a backlog that is folded into it needs it. */
    private static final int WAITING_SLACK = 4096;

    private final InputSettings settings;
    private final CellKeys keys;
    private final CellDeltaBuffer deltas;
    private final @Nullable SpeedInputBuffer speeds;
    private final KeyedContext context;
    private final AdmissionControl admissions;
    private final TrackMetrics counters;
    private final KeyGroupRange keyGroups;
    private final TickMatcher matcher;
    private final MapState<Long, ChangeLog> waiting;
    private final ValueState<TrackedObjects> tables;

    ObjectTracker(
            InputSettings settings,
            CellKeys keys,
            KeyGroupRange keyGroups,
            KeyedStateStore store,
            KeyedContext context,
            CellDeltaBuffer deltas,
            @Nullable SpeedInputBuffer speeds,
            AdmissionControl admissions,
            TrackMetrics counters) {
        this.settings = settings;
        this.keys = keys;
        this.context = context;
        this.deltas = deltas;
        this.speeds = speeds;
        this.admissions = admissions;
        this.counters = counters;
        this.keyGroups = keyGroups;
        matcher = new TickMatcher(new VehicleMatcher(settings.network().open(), settings.maxSnap()));
        waiting = store.getMapState(waitingState());
        tables = store.getState(tableState());
    }

    static MapStateDescriptor<Long, ChangeLog> waitingState() {
        return new MapStateDescriptor<>("waiting", Types.LONG, ChangeLog.Encoding.TYPE);
    }

    static ValueStateDescriptor<TrackedObjects> tableState() {
        return new ValueStateDescriptor<>(
                "roster", new CodecType<>(TrackedObjects.class, new TrackedObjects.Encoding()));
    }

    void countRestored(TrackedObjects table) {
        for (int number = 0; number < table.ids.size(); number++) {
            if (table.cell(number) != Tracked.NO_CELL) {
                admissions.of(table.ids.removalOf(number).target()).countRestored();
            }
        }
    }

    void hold(long tick, byte[] changes) throws Exception {
        waiting.put(
                tick,
                Objects.requireNonNullElse(waiting.get(tick), ChangeLog.EMPTY).with(changes, WAITING_SLACK));
        context.setTimer(tick);
    }

    void advance(Subject keyGroup, long tick) throws Exception {
        if (matcher.beginsBusyTick(tick)) {
            matchAhead(tick);
            context.setSubject(keyGroup);
        }
        TrackedObjects table = table();
        ChangeLog due = waiting.get(tick);
        if (due != null) {
            waiting.remove(tick);
            matcher.turnTo(keyGroup);
            due.forEachNewest(
                    table::numberOf,
                    table.ids.size(),
                    (change, number) -> apply(change, number, keyGroup, table, tick),
                    counters.repeatedRecords()::inc);
        }
        if (table.timer <= tick) {
            table.sweep(tick, number -> runOut(number, table, tick));
        }
        save(table);
    }

    private void matchAhead(long tick) throws Exception {
        for (int number : keyGroups) {
            Subject keyGroup = Subject.ofKeyGroup(number);
            context.setSubject(keyGroup);
            ChangeLog due = waiting.get(tick);
            if (due != null) {
                matcher.add(keyGroup, due, table());
            }
        }
        matcher.matchAdded();
    }

    /** An object leaves the map, or its removal is no longer remembered. */
    private void runOut(int number, TrackedObjects table, long tick) {
        Change removal = table.ids.removalOf(number);
        boolean isPlace = removal.target() == Target.PLACES;
        if (table.cell(number) != Tracked.NO_CELL) {
            counters.expiredVehicles().inc(isPlace ? 0 : 1);
            remove(
                    removal,
                    number,
                    table,
                    table.time(number),
                    isPlace ? Tracked.forgetAt(tick, settings.ticks()) : tick,
                    tick);
        } else if (isPlace) {
            admissions.forgetRemoval(Subject.of(Target.PLACES, removal.id()), table.time(number));
        }
    }

    /** @param deadline until when older records are kept from bringing it back */
    private void remove(Change change, int number, TrackedObjects table, long time, long deadline, long tick) {
        if (table.cell(number) != Tracked.NO_CELL) {
            admissions.of(change.target()).leave();
            deltas.to(table.cell(number), tick).copyAs(Change.Kind.REMOVE, change);
        }
        table.forgetTrail(number);
        table.set(number, time, deadline, Tracked.NO_CELL);
    }

    private void apply(Change change, int number, Subject keyGroup, TrackedObjects table, long tick) {
        if (change.time() < table.time(number)) {
            counters.outdatedRecords().inc();
            return;
        }
        if (change.time() == table.time(number)) {
            counters.repeatedRecords().inc();
        }
        int from = table.cell(number);
        long deadline = deadlineOf(change, tick);
        if (deadline <= tick) {
            counters.outdatedRecords().inc(from == Tracked.NO_CELL ? 1 : 0);
            table.set(number, change.time(), deadline, from);
        } else if (isRemoval(change, tick)) {
            remove(change, number, table, change.time(), deadline, tick);
        } else if (from == Tracked.NO_CELL) {
            // It is decided on only once a later tick has begun, too late to set a timer for an earlier one.
            setTimer(deadline);
            Change held = change.fork();
            admissions
                    .of(held.target())
                    .apply(new AdmissionControl.Arrival(
                            Subject.of(held.target(), held.id()),
                            held.time(),
                            () -> admit(held, keyGroup, tick),
                            () -> refuse(keyGroup)));
        } else {
            put(change, matcher.follow(table, number, change), number, table, deadline, tick);
        }
    }

    private void put(
            Change change,
            @Nullable MatchState matchState,
            int number,
            TrackedObjects table,
            long deadline,
            long tick) {
        table.setMatchState(number, matchState);
        Location matched = matchState == null
                ? null
                : matchState.location(change.location().directed());
        int edge = matched == null ? change.edge() : matched.edge();
        int cell = edge < 0 ? keys.of(matched == null ? change.location() : matched) : keys.ofEdge(edge);
        int from = table.cell(number);
        if (from != Tracked.NO_CELL && from != cell) {
            counters.handOvers().inc();
            deltas.to(from, tick).copyAs(Change.Kind.HAND_OVER, change);
        }
        if (matched == null) {
            deltas.to(cell, tick).copy(change);
        } else {
            deltas.to(cell, tick).copyAt(matched, change);
        }
        if (speeds != null && change.target() == Target.VEHICLES) {
            Location location = matched == null ? change.location() : matched;
            table.setWaypoint(number, speeds.follow(table.waypoint(number), change, location, tick));
        }
        table.set(number, change.time(), deadline, cell);
    }

    private long deadlineOf(Change change, long tick) {
        if (change.target() == Target.VEHICLES) {
            // By then an older record would have expired too, so a removal need be remembered no longer.
            return settings.expiryOf(change.time());
        }
        return isRemoval(change, tick)
                ? Tracked.forgetAt(tick, settings.ticks())
                : Tracked.expiryTick(change.expires(), settings.ticks());
    }

    private static boolean isRemoval(Change change, long tick) {
        return change.kind() != Change.Kind.PUT || change.expires() < tick;
    }

    private void admit(Change change, Subject keyGroup, long tick) throws IOException {
        context.setSubject(keyGroup);
        TrackedObjects table = table();
        put(change, matcher.start(change), table.numberOf(change), table, deadlineOf(change, tick), tick);
        tables.update(table);
    }

    /** The table has a blank entry for it, and sheds such blanks in a sweep. */
    private void refuse(Subject keyGroup) throws IOException {
        context.setSubject(keyGroup);
        TrackedObjects table = table();
        table.timer = Math.min(table.timer, context.openTick());
        save(table);
    }

    /** Takes over an object from state that has an entry for each. */
    void adopt(Subject subject, Tracked tracked) throws Exception {
        for (Tracked.Pending pending : tracked.pending) {
            ChangeWriter packed = new ChangeWriter(0);
            packed.add((Update.OfObject) pending.update());
            hold(pending.tick(), packed.toBytes());
        }
        ChangeWriter writer = new ChangeWriter(0);
        writer.remove(subject.kind() == Subject.Kind.VEHICLE ? Target.VEHICLES : Target.PLACES, subject.id());
        Change removal = new Change(writer.toBytes());
        removal.next();
        TrackedObjects table = table();
        table.set(table.numberOf(removal), tracked.time, tracked.deadline, tracked.cell);
        save(table);
    }

    private TrackedObjects table() throws IOException {
        return Objects.requireNonNullElseGet(tables.value(), TrackedObjects::new);
    }

    private void save(TrackedObjects table) throws IOException {
        setTimer(table.timer);
        tables.update(table.isEmpty() ? null : table);
    }

    private void setTimer(long tick) {
        if (tick != Tracked.NEVER) {
            context.setTimer(tick);
        }
    }
}
