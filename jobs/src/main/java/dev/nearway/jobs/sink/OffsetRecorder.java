package dev.nearway.jobs.sink;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Notes where the brokers put the records of the open transaction. The producer's thread tells it. */
final class OffsetRecorder implements Consumer<RecordMetadata> {
    private final List<TransactionOffsets.Range> ranges = new ArrayList<>();

    /** By partition: the index of its last range. */
    private final Map<TopicPartition, Integer> lastRanges = new HashMap<>();

    // The records of a batch are told one after the other, and make one range.
    private @Nullable RecordMetadata first;
    private long end;

    private long oldest = Long.MAX_VALUE;
    private long newest = Long.MIN_VALUE;

    @Override
    public synchronized void accept(RecordMetadata written) {
        if (!written.hasOffset()) {
            return;
        }
        if (first == null
                || written.offset() != end
                || written.partition() != first.partition()
                || !written.topic().equals(first.topic())) {
            endRange();
            first = written;
        }
        end = written.offset() + 1;
        oldest = Math.min(oldest, written.timestamp());
        newest = Math.max(newest, written.timestamp());
    }

    private void endRange() {
        if (first == null) {
            return;
        }
        TopicPartition partition = new TopicPartition(first.topic(), first.partition());
        Integer last = lastRanges.get(partition);
        if (last != null && ranges.get(last).to() == first.offset()) {
            ranges.set(
                    last,
                    new TransactionOffsets.Range(partition, ranges.get(last).from(), end));
        } else {
            lastRanges.put(partition, ranges.size());
            ranges.add(new TransactionOffsets.Range(partition, first.offset(), end));
        }
        first = null;
    }

    /** Flink's context for a writer, with this as the listener that the Kafka writer looks for in it. */
    WriterInitContext listeningIn(WriterInitContext flink) {
        return (WriterInitContext) Proxy.newProxyInstance(
                WriterInitContext.class.getClassLoader(),
                new Class<?>[] {WriterInitContext.class},
                (proxy, method, arguments) -> method.getName().equals("metadataConsumer")
                        ? Optional.of(this)
                        : method.invoke(flink, arguments));
    }

    /** Gives the offsets of a transaction that has been flushed, and starts on the next. */
    synchronized TransactionOffsets close(String transaction, int parallelism) {
        endRange();
        TransactionOffsets offsets =
                new TransactionOffsets(transaction, parallelism, oldest, newest, List.copyOf(ranges));
        ranges.clear();
        lastRanges.clear();
        oldest = Long.MAX_VALUE;
        newest = Long.MIN_VALUE;
        return offsets;
    }
}
