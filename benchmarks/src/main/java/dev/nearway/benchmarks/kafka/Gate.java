package dev.nearway.benchmarks.kafka;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.kafka.KafkaAccess;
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

/** Pauses a job of this process, which need not know of it: its Kafka clients block, and so its checkpoints. It starts paused. */
final class Gate implements AutoCloseable {
    private static final String SETTING = "nearway.gate";

    private static final Map<String, Gate> BY_ID = new ConcurrentHashMap<>();

    private final String id = UUID.randomUUID().toString();

    private volatile boolean isPaused = true;

    Gate() {
        BY_ID.put(id, this);
    }

    /** The same topics, for the job that is to be paused. */
    KafkaAccess before(KafkaAccess kafka) {
        return new KafkaAccess(
                kafka.bootstrapServers(),
                kafka.topicPrefix(),
                kafka.config(),
                kafka.registry(),
                kafka.writerSchemas(),
                Map.of(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG, Interceptor.class.getName(), SETTING, id));
    }

    synchronized void pause() {
        isPaused = true;
    }

    synchronized void resume() {
        isPaused = false;
        notifyAll();
    }

    private void pass() {
        if (isPaused) {
            awaitResume();
        }
    }

    private synchronized void awaitResume() {
        try {
            while (isPaused) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        resume();
        BY_ID.remove(id);
    }

    /** Public for Kafka, which makes one for each client. */
    public static final class Interceptor<K, V> implements ConsumerInterceptor<K, V>, ProducerInterceptor<K, V> {
        private @Nullable Gate gate;

        @Override
        public void configure(Map<String, ?> settings) {
            gate = BY_ID.get(String.valueOf(settings.get(SETTING)));
        }

        @Override
        public ConsumerRecords<K, V> onConsume(ConsumerRecords<K, V> records) {
            requireNonNull(gate).pass();
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public ProducerRecord<K, V> onSend(ProducerRecord<K, V> record) {
            requireNonNull(gate).pass();
            return record;
        }

        @Override
        public void close() {}
    }
}
