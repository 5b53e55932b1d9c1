package dev.nearway.engine.standing;

import dev.nearway.engine.influence.ChangeDetector;
import dev.nearway.engine.influence.InfluenceNodes;
import dev.nearway.engine.model.Answer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A few monitors that are neighbours on the map. They are fetched from memory together, and passed over together. */
final class MonitorBlock {
    static final int CAPACITY = 16;

    private final Monitor[] monitors = new Monitor[CAPACITY];
    private int size;

    /** Only a change in here can alter any of them. Null if that is not known. */
    private @Nullable InfluenceNodes influence;

    /** Of no use but that the compiler cannot drop the reads that make it. */
    @SuppressWarnings("unused")
    private int fetched;

    boolean isFull() {
        return size == CAPACITY;
    }

    void add(Monitor monitor) {
        monitors[size++] = monitor;
        influence = null;
    }

    @SuppressWarnings("NullAway") // Nothing past the size is read.
    void remove(Monitor monitor) {
        monitors[Arrays.asList(monitors).indexOf(monitor)] = monitors[--size];
        monitors[size] = null;
    }

    void forget() {
        stream().forEach(Monitor::forget);
        influence = null;
    }

    Stream<Monitor> stream() {
        return Arrays.stream(monitors, 0, size);
    }

    /**
     * Says how many it refreshed.
     *
     * @param isCalm whether so few answers change of late that knowing the influence nodes is likely to spare the next tick
     */
    int tick(ChangeDetector changes, boolean isCalm, AtomicReference<String> busyWith, Consumer<Answer> out) {
        if (influence != null && !changes.touches(influence)) {
            return 0;
        }
        // In a loop this tight the processor waits for all their data at once, and not for one's after the other's.
        for (int i = 0; i < size; i++) {
            fetched += monitors[i].prefetch();
        }
        int refreshed = 0;
        int affected = 0;
        for (int i = 0; i < size; i++) {
            affected |= monitors[i].isAffected(changes) ? 1 << i : 0;
        }
        for (int rest = affected; rest != 0; rest &= rest - 1) {
            fetched += monitors[Integer.numberOfTrailingZeros(rest)].prefetchSearch();
        }
        for (int rest = affected; rest != 0; rest &= rest - 1) {
            Monitor monitor = monitors[Integer.numberOfTrailingZeros(rest)];
            busyWith.setOpaque(monitor.query());
            monitor.refresh(out);
            refreshed++;
        }
        if (refreshed > 0 || influence == null) {
            influence = (isCalm || refreshed == 0) ? influenceOf(changes.nodesBuilder()) : null;
        }
        return refreshed;
    }

    private @Nullable InfluenceNodes influenceOf(InfluenceNodes.Builder nodes) {
        for (int i = 0; i < size; i++) {
            if (!monitors[i].addInfluenceTo(nodes)) {
                return null;
            }
        }
        return nodes.build();
    }
}
