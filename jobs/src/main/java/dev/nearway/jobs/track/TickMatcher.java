package dev.nearway.jobs.track;

import dev.nearway.connectors.packed.Change;
import dev.nearway.engine.input.FixBatch;
import dev.nearway.engine.input.VehicleMatcher;
import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.matching.MatchState;
import dev.nearway.jobs.changes.ChangeLog;
import dev.nearway.jobs.ticks.Ticks;
import dev.nearway.jobs.triage.Subject;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Matches the fixes of a tick. A key group's vehicles are spread all over the map, so where there are many, those of all key
 * groups are matched ahead, as one {@link FixBatch}. That changes no result.
 */
final class TickMatcher {
    /** Among fewer fixes a tick, few share any roads. */
    static final int FEWEST_AHEAD = 2000;

    private final VehicleMatcher matcher;
    private final FixBatch batch;

    /** By key group, and then by the vehicle's number: its index in the batch, plus one. */
    private final Map<Subject, int[]> indexes = new HashMap<>();

    private int @Nullable [] current;
    private long tick = Ticks.RESTORED;
    private int fixesOfTick;

    TickMatcher(VehicleMatcher matcher) {
        this.matcher = matcher;
        batch = new FixBatch(matcher);
    }

    /** Says whether a new tick has begun whose fixes should be {@linkplain #add added}, to judge by the last one's. */
    boolean beginsBusyTick(long next) {
        if (next == tick) {
            return false;
        }
        boolean isBusy = fixesOfTick >= FEWEST_AHEAD;
        tick = next;
        fixesOfTick = 0;
        batch.clear();
        indexes.clear();
        return isBusy;
    }

    void add(Subject keyGroup, ChangeLog due, TrackedObjects table) {
        int[] byNumber = new int[table.ids.size()];
        ObjIntConsumer<Change> adding = (change, number) -> {
            Fix fix = change.fix();
            // A vehicle that is new to the map has yet to be admitted.
            if (fix != null && table.cell(number) != Tracked.NO_CELL) {
                byNumber[number] = 1 + batch.add(table.matchState(number), fix, change.edge());
            }
        };
        due.forEachNewest(table::numberOf, table.ids.size(), adding, () -> {});
        indexes.put(keyGroup, byNumber);
    }

    void matchAdded() {
        batch.match();
    }

    /** Before the changes of a key group are followed. */
    void turnTo(Subject keyGroup) {
        current = indexes.get(keyGroup);
        for (int number = 0; current != null && number < current.length; number++) {
            if (current[number] > 0) {
                batch.fetch(current[number] - 1);
            }
        }
    }

    /** The state after the newest change in this tick of a vehicle that is on the map. */
    @Nullable
    MatchState follow(TrackedObjects table, int number, Change change) {
        Fix fix = change.fix();
        if (fix == null) {
            return null;
        }
        fixesOfTick++;
        return current == null ? matcher.follow(table.matchState(number), fix) : batch.state(current[number] - 1);
    }

    /** The state of one that comes onto the map. */
    @Nullable
    MatchState start(Change change) {
        return matcher.follow(null, change.fix());
    }
}
