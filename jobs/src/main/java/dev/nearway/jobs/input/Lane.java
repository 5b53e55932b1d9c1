package dev.nearway.jobs.input;

import dev.nearway.connectors.wire.Topic;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** One partition while it is being read: its fetched records, and how far it has come. */
final class Lane {
    final Topic topic;
    final TopicPartition partition;
    final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();

    /** Of the next record to take. */
    long offset;

    /** The time that the partition has reached. */
    long passed;

    long newestTick;

    /** Records from this offset on are not to be taken yet. */
    long limit;

    /** Where the partition ended when last asked. */
    long end = Long.MAX_VALUE;

    /** Under the wall clock: reaching {@code goalOffset} means having passed {@code goalTime}. */
    long goalOffset;

    long goalTime = PartitionState.NOT_YET;

    Lane(PartitionState state, String topicName) {
        topic = state.topic();
        partition = new TopicPartition(topicName, state.partition());
        offset = state.offset();
        passed = state.passed();
        newestTick = state.newestTick();
    }

    boolean isAtEnd() {
        return offset >= end;
    }

    /** Null if none is fetched, or the next is past the limit. */
    @Nullable
    ConsumerRecord<byte[], byte[]> take() {
        ConsumerRecord<byte[], byte[]> next = fetched.peek();
        if (next == null) {
            return null;
        }
        // Compaction and transaction markers leave gaps in the offsets.
        offset = next.offset();
        if (offset >= limit) {
            return null;
        }
        offset++;
        return fetched.poll();
    }

    PartitionState state(long openTick) {
        return new PartitionState(topic, partition.partition(), offset, passed, newestTick, openTick);
    }
}
