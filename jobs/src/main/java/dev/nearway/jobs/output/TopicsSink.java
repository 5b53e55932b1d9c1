package dev.nearway.jobs.output;

import dev.nearway.connectors.wire.Framing;
import java.io.IOException;
import java.io.UncheckedIOException;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Tail;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.RecordEncoder;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Writes output records to their topics under a {@link Delivery}. */
public final class TopicsSink {
    /** The most that a broker allows by default. Flink's own default is more, and is refused. */
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

    /** A tick's answers come in a burst, which Kafka's 16 KB would cut into many requests. */
    private static final int BATCH_BYTES = 1 << 17;

    /** The last of that burst would wait for Kafka's 5 ms in vain. */
    private static final int LINGER_MILLIS = 1;

    private TopicsSink() {}

    /** The name must differ between the sinks of a job, and stay the same across its restarts. */
    public static KafkaSink<SpecificRecord> create(String name, KafkaAccess kafka, Format format, Delivery delivery) {
        Properties producer = kafka.clientProperties();
        producer.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Long.toString(TRANSACTION_TIMEOUT.toMillis()));
        producer.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Integer.toString(Topics.MAX_MESSAGE_BYTES));
        producer.put(ProducerConfig.LINGER_MS_CONFIG, Integer.toString(LINGER_MILLIS));
        producer.put(ProducerConfig.BATCH_SIZE_CONFIG, Integer.toString(BATCH_BYTES));
        return KafkaSink.<SpecificRecord>builder()
                .setKafkaProducerConfig(producer)
                .setRecordSerializer(new Encoding(kafka, format))
                .setDeliveryGuarantee(
                        delivery == Delivery.EXACTLY_ONCE
                                ? DeliveryGuarantee.EXACTLY_ONCE
                                : DeliveryGuarantee.AT_LEAST_ONCE)
                .setTransactionalIdPrefix(kafka.topicPrefix() + name)
                // Otherwise each checkpoint leaves the broker a transactional id to remember for a week.
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .build();
    }

    private static final class Encoding
            implements KafkaRecordSerializationSchema<SpecificRecord>, KafkaDatasetFacetProvider {
        private static final long serialVersionUID = 1L;

        private final KafkaAccess kafka;
        private final Framing framing;
        private transient @Nullable RecordEncoder encoder;

        Encoding(KafkaAccess kafka, Format format) {
            this.kafka = kafka;
            try {
                framing = kafka.framing(format, Topic.OUTPUTS);
            } catch (IOException problem) {
                throw new UncheckedIOException(problem);
            }
        }

        /** The Kafka timestamp is left to the producer: stamped with its tick, replayed history would fall to retention. */
        @Override
        public ProducerRecord<byte[], byte[]> serialize(SpecificRecord record, KafkaSinkContext context, Long tick) {
            if (encoder == null) {
                encoder = new RecordEncoder(framing);
            }
            boolean isRemoval = (record instanceof Result result && result.getRemoved())
                    || (record instanceof Route route && route.getRemoved());
            ProducerRecord<byte[], byte[]> message = new ProducerRecord<>(
                    kafka.name(Topic.of(record)), encoder.key(record), isRemoval ? null : encoder.value(record));
            if (isRemoval) {
                message.headers().add(Tail.TIME_HEADER, tick.toString().getBytes(StandardCharsets.UTF_8));
            }
            return message;
        }

        /** Where the sink looks for the transactions that a crash left open. */
        @Override
        public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
            return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(
                    Topic.OUTPUTS.stream().map(kafka::name).toList())));
        }
    }
}
