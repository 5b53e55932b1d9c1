package dev.nearway.jobs.ticks;

import dev.nearway.jobs.network.JobNetwork;
import dev.nearway.jobs.network.NetworkStamp;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.runtime.state.KeyedStateFunction;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * An operator downstream of {@code track}. It holds its input until the tick is complete, processes the ticks in order,
 * and only then forwards the watermark.
 *
 * <p>The held input needs no checkpoint. Every subtask of {@code track} hears the same watermarks before an aligned
 * barrier, so all have closed the same tick when they pass it on, and here nothing is left waiting.
 *
 * @param <I> holds the input of one tick
 */
public abstract class TickOperator<I, O> extends AbstractStreamOperator<O> {

    private transient NavigableMap<Long, I> waiting;
    private transient StreamRecord<O> outgoing;
    private transient volatile long lastTickMillis;
    private transient NetworkStamp stamp;
    private transient long closedTick;

    protected final JobNetwork network;

    protected TickOperator(JobNetwork network) {
        this.network = network;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        super.initializeState(context);
        stamp = new NetworkStamp(context, network);
    }

    protected final NetworkStamp stamp() {
        return stamp;
    }

    @Override
    public void open() throws Exception {
        super.open();
        waiting = new TreeMap<>();
        closedTick = Long.MIN_VALUE;
        outgoing = new StreamRecord<>(null);
        getMetricGroup().gauge("lastTickMillis", () -> lastTickMillis);
    }

    /**
     * Does the work of one tick. It is called first with {@link Ticks#RESTORED}, and then only for ticks that have
     * input, {@link #hasWorkLeft} or are the {@link #nextDueTick}.
     */
    protected abstract void processTick(long tick, I input) throws Exception;

    /** Whether the operator wants the newest closed tick even if it brings no input. */
    protected boolean hasWorkLeft(long tick) {
        return stamp.isOld();
    }

    /**
     * True at the first tick on a new map, to which every query comes again, for an operator that has kept its state until then. From
     * there on that state counts as the new map's.
     */
    protected final boolean entersNewMap(long tick) throws Exception {
        if (!stamp.isOld() || tick == Ticks.RESTORED) {
            return false;
        }
        stamp.renew();
        return true;
    }

    /** The next tick that the operator wants even if it brings no input, and no watermark names it. */
    protected long nextDueTick() {
        return Long.MAX_VALUE;
    }

    /** What a tick has that has got no input. */
    protected abstract I newInput();

    /** Where to hold an element until its tick is complete. */
    protected final I inputFor(StreamRecord<?> element) {
        return waiting.computeIfAbsent(element.getTimestamp(), tick -> newInput());
    }

    /**
     * Whether the element need not be held for the sake of earlier ticks, since they are all done. If so, what is emitted next is part of its
     * tick.
     */
    protected final boolean opensTickOf(StreamRecord<?> element, Ticks ticks) {
        if (element.getTimestamp() != closedTick + ticks.length() || stamp.isOld()) {
            return false;
        }
        outgoing.setTimestamp(element.getTimestamp());
        return true;
    }

    /** Visits a state under each key that has it, which is the current key meanwhile. */
    protected final <K, S extends State> void forEachKey(StateDescriptor<S, ?> state, KeyedStateFunction<K, S> action)
            throws Exception {
        this.<K>getKeyedStateBackend()
                .applyToAllKeys(VoidNamespace.INSTANCE, VoidNamespaceSerializer.INSTANCE, state, action);
    }

    /** Sends a value on as part of the tick being processed. */
    protected final void emit(O value) {
        output.collect(outgoing.replace(value));
    }

    /** The same to a side output. */
    protected final <T> void emit(OutputTag<T> side, T value) {
        output.collect(side, new StreamRecord<>(value, outgoing.getTimestamp()));
    }

    @Override
    public final void processWatermark(Watermark mark) throws Exception {
        if (!outgoing.hasTimestamp()) {
            waiting.putIfAbsent(Ticks.RESTORED, newInput());
        }
        if (hasWorkLeft(mark.getTimestamp())) {
            waiting.putIfAbsent(mark.getTimestamp(), newInput());
        }
        while (hasTickBy(mark.getTimestamp())) {
            Map.Entry<Long, I> due = waiting.pollFirstEntry();
            long started = System.nanoTime();
            outgoing.setTimestamp(due.getKey());
            processTick(due.getKey(), due.getValue());
            lastTickMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
        }
        closedTick = mark.getTimestamp();
        super.processWatermark(mark);
        OutputBuffers.flush(this);
    }

    private boolean hasTickBy(long closed) {
        // The end of the input is not the end of time.
        if (nextDueTick() <= closed && closed != Long.MAX_VALUE) {
            waiting.putIfAbsent(nextDueTick(), newInput());
        }
        return !waiting.isEmpty() && waiting.firstKey() <= closed;
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        if (!waiting.isEmpty()) {
            throw new IllegalStateException("a checkpoint cut through tick " + waiting.firstKey()
                    + ": checkpoints must be aligned and exactly-once");
        }
        super.snapshotState(context);
    }
}
