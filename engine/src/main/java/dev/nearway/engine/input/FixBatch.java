package dev.nearway.engine.input;

import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.matching.MatchState;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fixes of different vehicles, matched in the order of the map. Half of a fix's time would else go to waiting for its roads
 * to come from memory. Idle cores help with a large batch. Each fix gets just what {@link VehicleMatcher#follow} gives.
 */
public final class FixBatch {
    /** The processor waits for so many vehicles' states at once. */
    private static final int FETCHED_TOGETHER = 16;

    /** So many fixes are a task for one thread: a few milliseconds. */
    private static final int PART = 2048;

    private final VehicleMatcher original;

    /** One is made for each thread that is at work at once. */
    private final Queue<VehicleMatcher> idle = new ConcurrentLinkedQueue<>();

    // By index in the batch. A state is that before its fix, and once matched that after.
    private final List<Fix> fixes = new ArrayList<>();
    private final List<@Nullable MatchState> states = new ArrayList<>();

    /** An edge near each fix, above its index. */
    private final LongArrayList order = new LongArrayList();

    /** Of no use but that the compiler cannot drop the reads that make it. */
    @SuppressWarnings("unused")
    private long fetched;

    public FixBatch(VehicleMatcher original) {
        this.original = original;
    }

    public void clear() {
        fixes.clear();
        states.clear();
        order.clear();
    }

    /** Gives its index. */
    public int add(@Nullable MatchState before, Fix fix, int nearEdge) {
        order.add((long) nearEdge << Integer.SIZE | fixes.size());
        states.add(before);
        fixes.add(fix);
        return fixes.size() - 1;
    }

    public void match() {
        LongArrays.radixSort(order.elements(), 0, order.size());
        IntStream.range(0, (order.size() + PART - 1) / PART).parallel().forEach(part -> {
            VehicleMatcher matcher = Objects.requireNonNullElseGet(idle.poll(), original::copy);
            int end = Math.min(order.size(), (part + 1) * PART);
            long read = 0;
            for (int from = part * PART; from < end; from += FETCHED_TOGETHER) {
                read += match(from, Math.min(end, from + FETCHED_TOGETHER), matcher);
            }
            fetched = read;
            idle.add(matcher);
        });
    }

    private long match(int from, int to, VehicleMatcher matcher) {
        long read = 0;
        for (int i = from; i < to; i++) {
            int index = (int) order.getLong(i);
            MatchState before = states.get(index);
            read += fixes.get(index).time() + (before == null ? 0 : before.fetch());
        }
        for (int i = from; i < to; i++) {
            int index = (int) order.getLong(i);
            states.set(index, matcher.follow(states.get(index), fixes.get(index)));
        }
        return read;
    }

    /** Has the processor wait for several states at once, which {@link #state} is about to be asked for. */
    public void fetch(int index) {
        MatchState state = states.get(index);
        fetched += state == null ? 0 : state.fetch();
    }

    /** Once the batch has been matched. */
    public @Nullable MatchState state(int index) {
        return states.get(index);
    }
}
