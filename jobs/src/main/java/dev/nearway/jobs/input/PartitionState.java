package dev.nearway.jobs.input;

import dev.nearway.connectors.wire.Topic;
import dev.nearway.jobs.codecs.Codec;
import java.io.IOException;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * How far one partition of an input topic has been read.
 *
 * @param offset of the next record
 * @param passed the time that the partition has reached
 * @param newestTick the latest tick that any of its records counts at
 * @param openTick the earliest tick that its reader has not closed
 */
public record PartitionState(Topic topic, int partition, long offset, long passed, long newestTick, long openTick)
        implements SourceSplit {
    /** In place of a time or tick that there has been none of. Far enough from the least long to subtract from. */
    static final long NOT_YET = Long.MIN_VALUE / 2;

    static final Codec<PartitionState> CODEC = new Codec<>() {
        @Override
        public void write(PartitionState state, DataOutputView out) throws IOException {
            out.writeUTF(state.topic.name());
            out.writeInt(state.partition);
            out.writeLong(state.offset);
            out.writeLong(state.passed);
            out.writeLong(state.newestTick);
            out.writeLong(state.openTick);
        }

        @Override
        public PartitionState read(DataInputView in, int version) throws IOException {
            return new PartitionState(
                    Topic.valueOf(in.readUTF()),
                    in.readInt(),
                    in.readLong(),
                    in.readLong(),
                    in.readLong(),
                    in.readLong());
        }
    };

    static PartitionState unread(Topic topic, int partition, long firstTick) {
        return new PartitionState(topic, partition, 0, NOT_YET, NOT_YET, firstTick);
    }

    @Override
    public String splitId() {
        return topic.named("") + "-" + partition;
    }
}
