package dev.nearway.jobs.world;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.connectors.kafka.WorldWriter;
import dev.nearway.jobs.changes.CellDelta;
import dev.nearway.jobs.ticks.MaxLag;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * One subtask, which writes each closed tick's changes to the topic {@code world}, and now and then the whole. It does not
 * wait for checkpoints. After a restart the cells send all that they hold, and a whole world replaces what went before.
 * Its only state is a number that tells this job from another on the same topics.
 */
public final class WorldOperator extends AbstractStreamOperator<Void>
        implements OneInputStreamOperator<CellDelta, Void> {
    private static final long CHECK_MILLIS = 100;

    private final KafkaAccess kafka;
    private final @Nullable WorldSettings settings;
    private final @Nullable MaxLag maxLag;

    private transient long job;
    private transient boolean isRestored;
    private transient @Nullable WorldWriter writer;
    private transient NavigableMap<Long, List<byte[]>> waiting;
    private transient WorldLog log;
    private transient FramePacing pacing;

    /** That of the log, or null while the log is no tick's world. */
    private transient @Nullable Long tick;

    /** @param settings null if nothing is to be published */
    public WorldOperator(KafkaAccess kafka, @Nullable WorldSettings settings, @Nullable MaxLag maxLag) {
        this.kafka = kafka;
        this.settings = settings;
        this.maxLag = maxLag;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        ListState<Long> saved =
                context.getOperatorStateStore().getListState(new ListStateDescriptor<>("job", Types.LONG));
        Iterator<Long> earlier = saved.get().iterator();
        isRestored = context.isRestored();
        job = earlier.hasNext() ? earlier.next() : ThreadLocalRandom.current().nextLong();
        saved.update(List.of(job));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The timer ends with the task.
    public void open() {
        waiting = new TreeMap<>();
        log = new WorldLog();
        pacing = new FramePacing();
        tick = isRestored ? null : WorldWriter.NO_TICK;
        if (settings != null) {
            WorldWriter opened = new WorldWriter(kafka, settings, job);
            writer = opened;
            // Under the event clock no tick may come, and servers are to start all the same.
            getProcessingTimeService().scheduleWithFixedDelay(now -> sendWhatIsDue(opened), 0, CHECK_MILLIS);
        }
    }

    @Override
    public void processElement(StreamRecord<CellDelta> element) {
        waiting.computeIfAbsent(element.getTimestamp(), key -> new ArrayList<>())
                .add(element.getValue().changes());
    }

    @Override
    public void processWatermark(Watermark mark) {
        if (writer == null || mark.equals(Watermark.MAX_WATERMARK)) {
            return;
        }
        Map<Long, List<byte[]>> closed = waiting.headMap(mark.getTimestamp(), true);
        log.add(closed.values().stream().flatMap(List::stream).toList());
        closed.clear();
        // A job that folds its backlog closes ticks that lack records, and servers must not answer from those.
        if (maxLag != null
                && mark.getTimestamp()
                        < maxLag.oldestAnswered(getProcessingTimeService().getCurrentProcessingTime())) {
            tick = null;
            writer.startOver();
        } else {
            tick = mark.getTimestamp();
        }
        sendWhatIsDue(writer);
    }

    private void sendWhatIsDue(WorldWriter out) {
        out.checkDelivery();
        if (log.hasUnframedTicks()) {
            if (tick != null && pacing.isEarly(tick, millis())) {
                return;
            }
            sendChanges(out);
        }
        if (log.isLong() || (tick != null && out.wantsWhole())) {
            byte[] whole = log.whole();
            if (tick != null) {
                out.sendWhole(tick, whole);
            }
        }
    }

    private void sendChanges(WorldWriter out) {
        byte[] changes = log.nextFrame();
        if (tick != null) {
            out.sendChanges(tick, changes);
            pacing.onFrame(tick, millis(), changes.length);
        }
    }

    private static long millis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    @Override
    public void close() throws Exception {
        if (writer != null) {
            if (log.hasUnframedTicks()) {
                sendChanges(writer);
            }
            writer.close();
        }
        super.close();
    }
}
