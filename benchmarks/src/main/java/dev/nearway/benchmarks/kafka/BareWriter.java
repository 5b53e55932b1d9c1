package dev.nearway.benchmarks.kafka;

import dev.nearway.cli.embedded.LocalReference;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.jobs.sink.TopicsSink;
import dev.nearway.jobs.sink.Transactions;
import java.util.List;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The least that any job must do to send answers: hand finished keys and values to Flink's exactly-once Kafka sink, with the product's
 * settings for its producer. It reads nothing, encodes nothing, has no shuffle and keeps no state.
 *
 * @param records are written again and again
 */
record BareWriter(KafkaAccess kafka, LocalReference<List<ProducerRecord<byte[], byte[]>>> records) {
    void addTo(StreamExecutionEnvironment environment) {
        environment.configure(new Configuration().set(PipelineOptions.OBJECT_REUSE, true));
        environment
                .fromSequence(0, Long.MAX_VALUE - 1)
                .sinkTo(KafkaSink.<Long>builder()
                        .setKafkaProducerConfig(
                                TopicsSink.producerSettings(kafka, DeliveryGuarantee.EXACTLY_ONCE, Transactions.USUAL))
                        .setRecordSerializer(new Repeating(records))
                        .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                        .setTransactionalIdPrefix(kafka.topicPrefix() + "bare")
                        .build());
    }

    private static final class Repeating implements KafkaRecordSerializationSchema<Long> {
        private final LocalReference<List<ProducerRecord<byte[], byte[]>>> reference;
        private transient List<ProducerRecord<byte[], byte[]>> records = List.of();

        Repeating(LocalReference<List<ProducerRecord<byte[], byte[]>>> reference) {
            this.reference = reference;
        }

        @Override
        public void open(SerializationSchema.InitializationContext context, KafkaSinkContext sink) {
            records = reference.get();
        }

        @Override
        public ProducerRecord<byte[], byte[]> serialize(Long number, KafkaSinkContext context, Long time) {
            return records.get((int) (number % records.size()));
        }
    }
}
