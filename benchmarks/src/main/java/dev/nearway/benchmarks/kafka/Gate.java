package dev.nearway.benchmarks.kafka;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.kafka.ClientConfig;
import dev.nearway.connectors.kafka.KafkaAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Pauses a job of this process, which need not know of it: its Kafka consumers block. It starts paused. */
final class Gate implements AutoCloseable {
    /** Carries the id, since only Kafka's own settings are let through, and a lone broker ignores this one. */
    private static final String SETTING = ConsumerConfig.CLIENT_RACK_CONFIG;

    private static final Map<String, Gate> BY_ID = new ConcurrentHashMap<>();

    private final String id = UUID.randomUUID().toString();
    private final Path settings;
    private boolean isPaused = true;

    Gate() throws IOException {
        settings = Files.write(
                Files.createTempFile("nearway-gate", ".properties"),
                List.of(
                        ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG + "=" + Interceptor.class.getName(),
                        SETTING + "=" + id));
        BY_ID.put(id, this);
    }

    /** The same topics, for the job that is to be paused. */
    KafkaAccess before(KafkaAccess kafka) {
        return new KafkaAccess(
                kafka.bootstrapServers(),
                kafka.topicPrefix(),
                ClientConfig.read(settings),
                kafka.registry(),
                kafka.writerSchemas());
    }

    synchronized void pause() {
        isPaused = true;
    }

    synchronized void resume() {
        isPaused = false;
        notifyAll();
    }

    private synchronized void pass() throws InterruptedException {
        while (isPaused) {
            wait();
        }
    }

    @Override
    public void close() throws IOException {
        resume();
        BY_ID.remove(id);
        Files.delete(settings);
    }

    /** Public for Kafka, which makes one for each client. The setting reaches the job's producers too. */
    public static final class Interceptor<K, V> implements ConsumerInterceptor<K, V>, ProducerInterceptor<K, V> {
        private @Nullable Gate gate;

        @Override
        public void configure(Map<String, ?> settings) {
            gate = BY_ID.get(String.valueOf(settings.get(SETTING)));
        }

        @Override
        public ConsumerRecords<K, V> onConsume(ConsumerRecords<K, V> records) {
            try {
                requireNonNull(gate).pass();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public ProducerRecord<K, V> onSend(ProducerRecord<K, V> record) {
            return record;
        }

        @Override
        public void close() {}
    }
}
