package dev.nearway.benchmarks.kafka;

import static java.util.Objects.requireNonNull;

import dev.nearway.benchmarks.Wait;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.schemas.Neighbor;
import dev.nearway.schemas.Result;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** An ordinary consumer of the results that are written from now on, which notes when each tick reaches it. */
final class Subscriber implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    private final Consumer<Result> listener;
    private final NavigableMap<Long, Long> firstArrivals = new ConcurrentSkipListMap<>();
    private final Map<String, Result> newest = new ConcurrentHashMap<>();
    private final CompletableFuture<Void> reading;
    private final AtomicLong results = new AtomicLong();

    private volatile boolean isClosed;

    Subscriber(KafkaAccess kafka, IsolationLevel isolation) {
        this(kafka, isolation, result -> {});
    }

    /** @param listener hears of each result as soon as it is decoded, in the subscriber's thread */
    Subscriber(KafkaAccess kafka, IsolationLevel isolation, Consumer<Result> listener) {
        this.listener = listener;
        Properties properties = kafka.clientProperties();
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation.toString());
        var consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        List<TopicPartition> partitions = consumer.partitionsFor(kafka.name(Topic.RESULTS)).stream()
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.seekToEnd(partitions);
        // Seeking is lazy.
        partitions.forEach(consumer::position);
        reading = CompletableFuture.runAsync(
                () -> read(consumer), work -> new Thread(work, "nearway-subscriber").start());
    }

    private void read(KafkaConsumer<byte[], byte[]> consumer) {
        RecordDecoder decoder = new RecordDecoder();
        try (consumer) {
            while (!isClosed) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    Result result = (Result) decoder.decode(Topic.RESULTS, record.key(), record.value());
                    listener.accept(result);
                    firstArrivals.putIfAbsent(result.getTime(), System.currentTimeMillis());
                    newest.put(result.getQuery(), result);
                    results.incrementAndGet();
                }
            }
        }
    }

    void awaitAny() throws InterruptedException {
        awaitTick(0);
    }

    /** Waits for the first result of this tick or a later one, and says when it came, in epoch milliseconds. */
    long awaitTick(long tick) throws InterruptedException {
        Wait.until(
                () -> newestTick() >= tick,
                results::get,
                () -> "the product has sent " + results + " results, and none for the tick " + tick);
        return requireNonNull(firstArrivals.ceilingEntry(tick)).getValue();
    }

    long newestTick() {
        return firstArrivals.isEmpty() ? -1 : firstArrivals.lastKey();
    }

    /** Waits until each query's newest result lists these ids, and throws if that never comes. */
    void awaitAnswers(Map<String, List<String>> right) throws InterruptedException {
        LongSupplier differing = () -> right.entrySet().stream()
                .filter(answer -> !lists(answer.getKey(), answer.getValue()))
                .count();
        Wait.until(
                () -> differing.getAsLong() == 0,
                results::get,
                () -> "the product's results end at the tick " + newestTick() + ", where " + differing.getAsLong()
                        + " of " + right.size() + " are not INE's last answers");
    }

    private boolean lists(String query, List<String> ids) {
        Result result = newest.get(query);
        return result != null
                && ids.equals(
                        result.getNeighbors().stream().map(Neighbor::getId).toList());
    }

    @Override
    public void close() {
        isClosed = true;
        reading.join();
    }
}
