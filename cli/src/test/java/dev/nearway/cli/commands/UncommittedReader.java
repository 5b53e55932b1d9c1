package dev.nearway.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Tail;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.connectors.wire.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the answers that a job has written, committed or not. */
public final class UncommittedReader implements AutoCloseable {
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<String, Topic> topics = new HashMap<>();
    private final RecordDecoder decoder = new RecordDecoder();

    public UncommittedReader(KafkaAccess kafka) {
        Stream.of(Topic.RESULTS, Topic.SPLITS, Topic.ROUTES, Topic.ASSIGNMENTS, Topic.COVERAGE)
                .forEach(topic -> topics.put(kafka.name(topic), topic));
        Properties properties = kafka.clientProperties();
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(topics.keySet().stream()
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
    }

    /** As JSON lines. */
    public List<String> next() {
        List<String> lines = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> raw : consumer.poll(Duration.ofMillis(50))) {
            SpecificRecord record = decoder.decode(topics.get(raw.topic()), raw.key(), raw.value());
            if (raw.value() == null) {
                byte[] time = raw.headers().lastHeader(Tail.TIME_HEADER).value();
                RecordTimes.set(record, Long.parseLong(new String(time, UTF_8)));
            }
            lines.add(JsonLines.write(record));
        }
        return lines;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
