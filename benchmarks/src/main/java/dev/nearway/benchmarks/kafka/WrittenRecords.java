package dev.nearway.benchmarks.kafka;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.schemas.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Looks at the end of a job's output, committed or not. Unlike a {@link Subscriber}, it takes next to nothing from the job. */
final class WrittenRecords implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    /** So many offsets before a partition's end are not all taken by transactions' markers. */
    private static final int MARKERS = 8;

    private final KafkaAccess kafka;
    private final KafkaConsumer<byte[], byte[]> consumer;

    WrittenRecords(KafkaAccess kafka) {
        this.kafka = kafka;
        Properties properties = kafka.clientProperties();
        // A fetch that is left waiting would hold up the next question.
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 0);
        consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    long results() {
        return consumer.endOffsets(partitionsOf(Topic.RESULTS)).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    /** That of a recent result, or 0 if there is none. */
    long tick() {
        List<ConsumerRecord<byte[], byte[]>> last =
                lastOf(partitionsOf(Topic.RESULTS).get(0), MARKERS);
        return last.isEmpty()
                ? 0
                : ((Result) new RecordDecoder().decode(Topic.RESULTS, last.get(last.size() - 1))).getTime();
    }

    /** About so many of the topic's newest records. */
    List<ConsumerRecord<byte[], byte[]>> last(Topic topic, int count) {
        List<TopicPartition> partitions = partitionsOf(topic);
        return partitions.stream()
                .flatMap(partition -> lastOf(partition, count / partitions.size()).stream())
                .toList();
    }

    private List<ConsumerRecord<byte[], byte[]>> lastOf(TopicPartition partition, int count) {
        long end = requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
        consumer.assign(List.of(partition));
        consumer.seek(partition, Math.max(0, end - count));
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        while (consumer.position(partition) < end) {
            consumer.poll(POLL).forEach(records::add);
        }
        return records;
    }

    private List<TopicPartition> partitionsOf(Topic topic) {
        return consumer.partitionsFor(kafka.name(topic)).stream()
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
    }

    @Override
    public void close() {
        consumer.close();
    }
}
