package dev.nearway.jobs.input;

import dev.nearway.jobs.ticks.Ticks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Decides when a tick is complete, for the partitions of one reader.
 *
 * <p>The reader takes each partition's records only until it has passed the open tick by the lateness, so no topic runs
 * ahead in a backlog, and which records are late does not depend on how they were fetched. A partition with nothing
 * to say must not hold the others back, and only the broker can tell that from one that lags: hence the {@link Probe}s.
 */
final class InputClock {
    /**
     * Under the event clock a record is taken only once it has been on the broker this many milliseconds. By then
     * whatever its producer wrote earlier to other partitions has arrived too, and those do not pass for silent.
     */
    static final long SETTLING = 400;

    private static final long USUAL_REST = 4;
    private static final long LONGEST_REST = 50;

    private final ClockSettings settings;
    private final Ticks ticks;
    private final long lateness;
    private final boolean followsWall;
    private final List<Lane> lanes = new ArrayList<>();
    private final Deque<Probe> settling = new ArrayDeque<>();
    private long openTick = PartitionState.NOT_YET;
    private boolean isFirstTick = true;
    private long lastProbeTime = PartitionState.NOT_YET;

    InputClock(ClockSettings settings, Ticks ticks) {
        this.settings = settings;
        this.ticks = ticks;
        lateness = settings.lateness().toMillis();
        followsWall = settings.clock() == Clock.WALL && settings.atEnd() == null;
    }

    List<Lane> lanes() {
        return lanes;
    }

    /** The earliest tick that is not closed. */
    long openTick() {
        return openTick;
    }

    Lane add(PartitionState state) {
        // Before the first probe time has not moved, so partitions of several readers start at their earliest tick.
        if (lastProbeTime == PartitionState.NOT_YET) {
            openTick = lanes.isEmpty() ? state.openTick() : Math.min(openTick, state.openTick());
            isFirstTick &= state.isFirstTick();
        }
        Lane lane = new Lane(state);
        lane.limit = followsWall ? Long.MAX_VALUE : 0;
        lanes.add(lane);
        return lane;
    }

    List<PartitionState> snapshot() {
        return lanes.stream().map(lane -> lane.state(openTick, isFirstTick)).toList();
    }

    /** Whether the tick of this time has closed. What a first start folds into its first tick is not late. */
    boolean isLate(long time) {
        return !isFirstTick && time <= openTick - ticks.length();
    }

    /** Whether the partition may still hold records for the open tick. */
    boolean isBehind(Lane lane) {
        return lane.passed <= openTick + lateness;
    }

    boolean wantsProbe(long now) {
        if (settings.atEnd() != null) {
            return lanes.stream().anyMatch(lane -> lane.end == Lane.UNKNOWN);
        }
        return followsWall ? now > openTick + lateness && now > lastProbeTime + 20 : now > lastProbeTime + SETTLING / 4;
    }

    /**
     * How many milliseconds a reader may rest that has taken what there was. Every fetch costs it and the broker far more
     * than the records in it do, so it asks often only when a tick is about to close.
     */
    long rest(long now) {
        long untilDue = openTick + lateness - now;
        if (!followsWall || untilDue < -LONGEST_REST) {
            return USUAL_REST;
        }
        return Math.max(1, Math.min(LONGEST_REST, untilDue / 2));
    }

    /** Takes in a probe whose answer has come by {@code now}. */
    void learn(Probe probe, long now) {
        lastProbeTime = probe.time();
        for (Lane lane : lanes) {
            Long end = probe.ends().get(lane.partition);
            if (end != null) {
                learn(lane, end, probe.time());
            }
        }
        if (!followsWall && settings.atEnd() == null) {
            // A slow answer may tell of records that came long after the question, so they settle from the answer on.
            settling.add(new Probe(now, probe.ends()));
            while (!settling.isEmpty() && settling.element().time() + SETTLING <= probe.time()) {
                Probe settled = settling.remove();
                lanes.forEach(lane -> lane.limit = settled.ends().getOrDefault(lane.partition, 0L));
            }
        }
    }

    private void learn(Lane lane, long end, long time) {
        if (settings.atEnd() == null) {
            lane.end = end;
        } else if (lane.end == Lane.UNKNOWN) {
            lane.end = end;
            lane.limit = end;
        }
        if (followsWall && lane.offset >= lane.goalOffset) {
            lane.passed = Math.max(lane.passed, lane.goalTime);
            lane.goalOffset = end;
            lane.goalTime = time;
        }
    }

    /** Notes an accepted record, and gives the tick at which it counts. */
    long admit(Lane lane, long time, long kafkaTime, long now) {
        // A device whose clock is ahead must not make the others late.
        lane.passed =
                Math.max(lane.passed, settings.clock() == Clock.WALL ? Math.min(time, Math.min(kafkaTime, now)) : time);
        long tick = Math.max(ticks.atOrAfter(time), openTick);
        lane.newestTick = Math.max(lane.newestTick, tick);
        return tick;
    }

    /** Closes every tick that is complete, and says whether there was one. */
    boolean advance() {
        long through = hasEnded() ? latest(lane -> lane.newestTick) : ticks.atOrBefore(frontier() - lateness - 1);
        if (through < openTick || through == PartitionState.NOT_YET) {
            return false;
        }
        openTick = through + ticks.length();
        isFirstTick = false;
        return true;
    }

    /** Whether all that a bounded read was to take is taken. */
    boolean hasEnded() {
        return settings.atEnd() != null && lanes.stream().allMatch(Lane::isAtEnd);
    }

    /** The time that all inputs have reached. */
    private long frontier() {
        long frontier = followsWall ? lastProbeTime : latest(lane -> lane.passed);
        for (Lane lane : lanes) {
            if (followsWall && lane.offset >= lane.goalOffset) {
                lane.passed = Math.max(lane.passed, lane.goalTime);
            }
            if (followsWall || !lane.isAtEnd()) {
                frontier = Math.min(frontier, lane.passed);
            }
        }
        return frontier;
    }

    private long latest(ToLongFunction<Lane> time) {
        return lanes.stream().mapToLong(time).max().orElse(PartitionState.NOT_YET);
    }
}
