package dev.nearway.engine.input;

import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.matching.MatchState;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fixes of different vehicles, matched in the order of the map. Half of a fix's time would else go to waiting for its roads
 * to come from memory. Each gets just what {@link VehicleMatcher#follow} gives.
 */
public final class FixBatch {
    /** The processor waits for so many vehicles' states at once. */
    private static final int FETCHED_TOGETHER = 16;

    // By index in the batch. A state is that before its fix, and once matched that after.
    private final List<Fix> fixes = new ArrayList<>();
    private final List<@Nullable MatchState> states = new ArrayList<>();

    /** An edge near each fix, above its index. */
    private final LongArrayList order = new LongArrayList();

    /** Of no use but that the compiler cannot drop the reads that make it. */
    @SuppressWarnings("unused")
    private long fetched;

    /** Gives its index. */
    public int add(@Nullable MatchState before, Fix fix, int nearEdge) {
        order.add((long) nearEdge << Integer.SIZE | fixes.size());
        states.add(before);
        fixes.add(fix);
        return fixes.size() - 1;
    }

    public void match(VehicleMatcher matcher) {
        LongArrays.radixSort(order.elements(), 0, order.size());
        for (int from = 0; from < order.size(); from += FETCHED_TOGETHER) {
            int to = Math.min(order.size(), from + FETCHED_TOGETHER);
            for (int i = from; i < to; i++) {
                int index = (int) order.getLong(i);
                MatchState before = states.get(index);
                fetched += fixes.get(index).time() + (before == null ? 0 : before.fetch());
            }
            for (int i = from; i < to; i++) {
                int index = (int) order.getLong(i);
                states.set(index, matcher.follow(states.get(index), fixes.get(index)));
            }
        }
    }

    /** Once the batch has been matched. */
    public @Nullable MatchState state(int index) {
        return states.get(index);
    }
}
