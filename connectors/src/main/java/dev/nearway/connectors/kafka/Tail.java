package dev.nearway.connectors.kafka;

import static dev.nearway.engine.BadInputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.connectors.wire.Rejections;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.schemas.Rejected;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads the committed records of some topics from their start, outside any consumer group. Each key's records come in
 * the order in which they were written. An input without a {@code time} is given its Kafka timestamp.
 */
public final class Tail {
    /** On a tombstone of an answer or a location: the tick, in epoch milliseconds as decimal text. */
    public static final String TIME_HEADER = "time";

    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration LONGEST_STALL = Duration.ofSeconds(30);
    private static final Duration COMMIT_DELAY = Duration.ofSeconds(2);

    private static final Duration DISCOVERY_INTERVAL = Duration.ofSeconds(3);

    private final KafkaAccess access;
    private final List<Topic> topics;
    private final Consumer<SpecificRecord> onRecord;
    private final Consumer<Rejected> onUndecodable;
    private final Map<String, Topic> topicsByName = new HashMap<>();
    private final Map<String, Instant> startsByName = new HashMap<>();
    private final RecordDecoder decoder;
    private final RegistryOutageLog outageLog;

    /** The callbacks run on the thread that reads. */
    public Tail(
            KafkaAccess access,
            List<Topic> topics,
            Consumer<SpecificRecord> onRecord,
            Consumer<Rejected> onUndecodable) {
        this.access = access;
        this.topics = topics.stream().distinct().toList();
        this.onRecord = onRecord;
        this.onUndecodable = onUndecodable;
        decoder = access.newDecoder();
        outageLog = new RegistryOutageLog(decoder);
        topics.forEach(topic -> topicsByName.put(access.name(topic), topic));
    }

    /** Passes over what was written to the topic before this moment. */
    public void skip(Topic topic, Instant before) {
        startsByName.put(access.name(topic), before);
    }

    /** Reads what is committed now, unless told to stop first. It asks after every batch. */
    public void readToEnd(BooleanSupplier shouldStop) throws IOException {
        read(true, shouldStop);
    }

    /** Reads on until told to stop. It asks after every batch, and ten times a second when there is none. */
    public void follow(BooleanSupplier shouldStop) throws IOException {
        read(false, shouldStop);
    }

    private void read(boolean isBounded, BooleanSupplier shouldStop) throws IOException {
        access.checkRegistry();
        Map<TopicPartition, Long> ends = findEnds(isBounded);
        Properties properties = access.clientProperties();
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        // Closing waits for the fetch that is under way.
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
        properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, DISCOVERY_INTERVAL.toMillis());
        try (var consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(List.copyOf(ends.keySet()));
            seekStarts(consumer);
            long lastNews = System.nanoTime();
            while (!ends.isEmpty() && !shouldStop.getAsBoolean()) {
                ConsumerRecords<byte[], byte[]> batch = consumer.poll(POLL);
                for (TopicPartition partition : batch.partitions()) {
                    long end = ends.getOrDefault(partition, 0L);
                    for (ConsumerRecord<byte[], byte[]> record : batch.records(partition)) {
                        if (record.offset() < end) {
                            if (!awaitSchema(record, isBounded, shouldStop)) {
                                return;
                            }
                            deliver(record);
                        }
                    }
                }
                if (!isBounded) {
                    assignNewPartitions(consumer, ends);
                    continue;
                }
                ends.entrySet().removeIf(end -> consumer.position(end.getKey(), LONGEST_STALL) >= end.getValue());
                consumer.pause(consumer.assignment().stream()
                        .filter(partition -> !ends.containsKey(partition))
                        .toList());
                if (!batch.nextOffsets().isEmpty()) {
                    lastNews = System.nanoTime();
                } else if (System.nanoTime() - lastNews > LONGEST_STALL.toNanos()) {
                    throw access.failure(
                            "read from", new TimeoutException("nothing came for " + LONGEST_STALL.toSeconds() + " s"));
                }
            }
        } catch (KafkaException problem) {
            throw access.failure("read from", problem);
        }
    }

    /** From what the consumer knows already, so this asks no broker. */
    private static void assignNewPartitions(KafkaConsumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends) {
        int known = ends.size();
        for (String topic :
                ends.keySet().stream().map(TopicPartition::topic).distinct().toList()) {
            try {
                consumer.partitionsFor(topic, Duration.ZERO)
                        .forEach(part -> ends.putIfAbsent(new TopicPartition(topic, part.partition()), Long.MAX_VALUE));
            } catch (RetriableException notKnownYet) {
                // The next poll looks it up.
            }
        }
        if (ends.size() > known) {
            consumer.assign(List.copyOf(ends.keySet()));
        }
    }

    private void seekStarts(KafkaConsumer<byte[], byte[]> consumer) {
        Map<TopicPartition, Long> times = new HashMap<>();
        for (TopicPartition partition : consumer.assignment()) {
            Instant start = startsByName.get(partition.topic());
            if (start != null) {
                times.put(partition, Math.max(0, start.toEpochMilli()));
            }
        }
        // The ends first, so that a record that is written between the two questions is not passed over.
        consumer.endOffsets(times.keySet()).forEach(consumer::seek);
        consumer.offsetsForTimes(times).forEach((partition, first) -> {
            if (first != null) {
                consumer.seek(partition, first.offset());
            }
        });
    }

    private Map<TopicPartition, Long> findEnds(boolean isBounded) throws IOException {
        try (TopicAdmin admin = new TopicAdmin(access)) {
            List<Topic> absent = admin.missing(topics, Topic.required(topics));
            List<Topic> missing =
                    Topic.required(topics).stream().filter(absent::contains).toList();
            List<Topic> present =
                    topics.stream().filter(topic -> !absent.contains(topic)).toList();
            if (!missing.isEmpty()) {
                throw new IOException(
                        "Kafka at " + access.bootstrapServers() + " has no topic " + access.name(missing.get(0)));
            }
            Map<TopicPartition, Long> written = admin.ends(present, IsolationLevel.READ_UNCOMMITTED);
            if (!isBounded) {
                written.replaceAll((partition, end) -> Long.MAX_VALUE);
                return written;
            }
            // A commit reaches the partitions a moment after its producer is told that it is done. A transaction
            // that stays open longer than that may stay open for an hour, and is not waited for.
            long deadline = System.nanoTime() + COMMIT_DELAY.toNanos();
            while (true) {
                Map<TopicPartition, Long> committed = admin.ends(present, IsolationLevel.READ_COMMITTED);
                committed.replaceAll((partition, end) -> Math.min(end, written.getOrDefault(partition, 0L)));
                if (committed.equals(written) || System.nanoTime() > deadline) {
                    return committed;
                }
                TopicAdmin.pause();
            }
        }
    }

    /** False if told to stop first. Only a read that has no end outlasts an outage of the registry. */
    private boolean awaitSchema(ConsumerRecord<byte[], byte[]> raw, boolean isBounded, BooleanSupplier shouldStop)
            throws IOException {
        while (!outageLog.isReadyFor(raw.value())) {
            IOException outage = decoder.outage().orElse(null);
            if (isBounded && outage != null) {
                throw outage;
            }
            if (shouldStop.getAsBoolean()) {
                return false;
            }
            TopicAdmin.pause();
        }
        return true;
    }

    private void deliver(ConsumerRecord<byte[], byte[]> raw) {
        Topic topic = requireNonNull(topicsByName.get(raw.topic()));
        SpecificRecord record;
        try {
            record = decoder.decode(topic, raw);
            if (topic.isInput() && RecordTimes.get(record) == null) {
                RecordTimes.set(record, raw.timestamp());
            } else if (raw.value() == null) {
                RecordTimes.set(record, timeOfTombstone(raw));
            }
        } catch (BadInputException problem) {
            String source = raw.topic() + "-" + raw.partition() + "@" + raw.offset();
            onUndecodable.accept(Rejections.of(requireNonNull(problem.getMessage()), source, raw.value(), null));
            return;
        }
        onRecord.accept(record);
    }

    private static long timeOfTombstone(ConsumerRecord<byte[], byte[]> raw) {
        Header header = raw.headers().lastHeader(TIME_HEADER);
        if (header == null || header.value() == null) {
            return raw.timestamp();
        }
        String text = new String(header.value(), UTF_8);
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException problem) {
            throw new BadInputException("the time header " + quote(text) + " is not epoch milliseconds", problem);
        }
    }
}
