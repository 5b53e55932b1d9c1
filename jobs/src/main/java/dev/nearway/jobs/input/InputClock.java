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

    private final ClockSettings settings;
    private final Ticks ticks;
    private final long lateness;
    private final boolean followsWall;
    private final List<Lane> lanes = new ArrayList<>();
    private final Deque<Probe> settling = new ArrayDeque<>();
    private long openTick = PartitionState.NOT_YET;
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

    void add(Lane lane, long itsOpenTick) {
        // Time has not moved before the first probe, so partitions from several readers start at the earliest of
        // theirs.
        if (lastProbeTime == PartitionState.NOT_YET) {
            openTick = lanes.isEmpty() ? itsOpenTick : Math.min(openTick, itsOpenTick);
        }
        lane.limit = followsWall ? Long.MAX_VALUE : 0;
        lanes.add(lane);
    }

    /** Whether the partition may still hold records for the open tick. */
    boolean isBehind(Lane lane) {
        return lane.passed <= openTick + lateness;
    }

    boolean wantsProbe(long now) {
        if (settings.atEnd() != null) {
            return lastProbeTime == PartitionState.NOT_YET;
        }
        return followsWall ? now > openTick + lateness && now > lastProbeTime + 20 : now > lastProbeTime + SETTLING / 4;
    }

    void learn(Probe probe) {
        lastProbeTime = probe.time();
        settling.add(probe);
        long wait = followsWall || settings.atEnd() != null ? 0 : SETTLING;
        Probe settled = null;
        while (!settling.isEmpty() && settling.peek().time() + wait <= probe.time()) {
            settled = settling.poll();
        }
        for (Lane lane : lanes) {
            lane.end = probe.ends().getOrDefault(lane.partition, Long.MAX_VALUE);
            if (!followsWall && settled != null) {
                lane.limit = settled.ends().getOrDefault(lane.partition, 0L);
            } else if (followsWall && lane.offset >= lane.goalOffset && lane.end != Long.MAX_VALUE) {
                lane.goalOffset = lane.end;
                lane.goalTime = probe.time();
            }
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
