package dev.nearway.jobs.triage;

import dev.nearway.connectors.packed.ChangeWriter;
import dev.nearway.engine.model.Update;
import dev.nearway.jobs.codecs.RecordCodec;
import dev.nearway.jobs.network.CellKeys;
import dev.nearway.jobs.ticks.OutputBuffers;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectSortedMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.types.Either;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Parts the rejected records from the usable ones, since a source has only one output, and packs those of vehicles and
 * places by tick and key group. A batch leaves when it is full, before the watermark of its tick, and before a
 * checkpoint, so it delays nothing and needs no state.
 */
public final class TriageOperator extends AbstractStreamOperator<TrackInput>
        implements OneInputStreamOperator<Either<SpecificRecord, Update>, TrackInput>,
                Update.Visitor<RuntimeException> {
    public static final OutputTag<SpecificRecord> REJECTED = new OutputTag<>("rejected", RecordCodec.TYPE);

    private static final int FULL_BYTES = 1 << 14;

    /** So many ticks fill at a time. Any further one is for a few stray records. */
    private static final int FULL_TICKS = 3;

    /** Records that are read again for a new map may each have a tick of their own. */
    private static final int MOST_TICKS = 1024;

    /** By tick, then by key group. */
    private transient Long2ObjectSortedMap<@Nullable ChangeWriter[]> batches;

    /** Room for a batch like the larger of the recent ones, since growing one waits for memory at each step. */
    private transient int expectedBytes;

    private transient Counter rejectedRecords;

    /** Of the update that is being visited. */
    private transient long tick;

    @Override
    public void open() {
        batches = new Long2ObjectAVLTreeMap<>();
        rejectedRecords = getMetricGroup().counter("rejectedRecords");
    }

    @Override
    public void processElement(StreamRecord<Either<SpecificRecord, Update>> element) {
        if (element.getValue().isRight()) {
            tick = element.getTimestamp();
            element.getValue().right().accept(this);
        } else {
            rejectedRecords.inc();
            output.collect(REJECTED, new StreamRecord<>(element.getValue().left()));
        }
    }

    @Override
    public void visit(Update.OfWeight weight) {
        output.collect(new StreamRecord<>(new TrackInput.Single(weight), tick));
    }

    @Override
    public void visit(Update.OfQuery query) {
        output.collect(new StreamRecord<>(new TrackInput.Single(query), tick));
    }

    @Override
    public void visit(Update.OfObject object) {
        @Nullable ChangeWriter[] ofTick = batches.computeIfAbsent(tick, first -> new ChangeWriter[CellKeys.KEY_GROUPS]);
        int keyGroup = Subject.of(object).keyGroup();
        ChangeWriter batch = ofTick[keyGroup];
        if (batch == null) {
            batch = new ChangeWriter(batches.size() <= FULL_TICKS ? expectedBytes : 0);
            ofTick[keyGroup] = batch;
        }
        batch.add(object);
        if (batch.size() >= FULL_BYTES) {
            send(tick, keyGroup, batch);
            ofTick[keyGroup] = null;
        }
        if (batches.size() > MOST_TICKS) {
            sendThrough(Long.MAX_VALUE);
        }
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        sendThrough(mark.getTimestamp());
        super.processWatermark(mark);
        OutputBuffers.flush(this);
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpoint) {
        sendThrough(Long.MAX_VALUE);
    }

    private void sendThrough(long last) {
        while (!batches.isEmpty() && batches.firstLongKey() <= last) {
            long first = batches.firstLongKey();
            @Nullable ChangeWriter[] ofTick = batches.remove(first);
            for (int keyGroup = 0; keyGroup < ofTick.length; keyGroup++) {
                ChangeWriter batch = ofTick[keyGroup];
                if (batch != null) {
                    send(first, keyGroup, batch);
                }
            }
        }
    }

    private void send(long ofTick, int keyGroup, ChangeWriter batch) {
        expectedBytes = Math.max(batch.size() + batch.size() / 4, expectedBytes - expectedBytes / 256);
        output.collect(new StreamRecord<>(new TrackInput.Batch(keyGroup, batch.toBytes()), ofTick));
    }
}
