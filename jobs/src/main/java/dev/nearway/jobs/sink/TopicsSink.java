package dev.nearway.jobs.sink;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.Framing;
import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.function.Uncheck;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.util.IOUtils;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Writes output records to their topics under a {@link Delivery}, which may change from one run to the next.
 *
 * @param name must differ between the sinks of a job, and stay the same across its restarts
 */
public record TopicsSink(
        String name,
        KafkaAccess kafka,
        List<Topic> topics,
        Framing framing,
        Delivery delivery,
        Transactions transactions)
        implements Sink<SpecificRecord>,
                SupportsWriterState<SpecificRecord, WriterState>,
                SupportsCommitter<KafkaCommittable> {
    /** Kafka's own limit on a producer's waits. A shorter transaction would be gone by then. */
    private static final long LONGEST_WAIT_MILLIS = 60_000;

    /** A tick's answers come in a burst, which Kafka's 16 KB would cut into many requests. */
    private static final int BATCH_BYTES = 1 << 17;

    /** The last of that burst would wait for Kafka's 5 ms in vain. */
    private static final int LINGER_MILLIS = 1;

    /** A transaction is seen only after its checkpoint, which flushes it. Until then its batches may as well fill. */
    private static final int TRANSACTIONAL_LINGER_MILLIS = 50;

    /** Registers the output's schemas, if there is a registry, so that one which refuses is named before the job starts. */
    public static TopicsSink create(
            String name,
            KafkaAccess kafka,
            List<Topic> topics,
            Format format,
            Delivery delivery,
            Transactions transactions) {
        Framing framing = Uncheck.apply(kafka::framing, format, topics);
        return new TopicsSink(name, kafka, topics, framing, delivery, transactions);
    }

    @Override
    public SinkWriter<SpecificRecord> createWriter(WriterInitContext context) throws IOException {
        return restoreWriter(context, List.of());
    }

    @Override
    public StatefulSinkWriter<SpecificRecord, WriterState> restoreWriter(
            WriterInitContext context, Collection<WriterState> saved) throws IOException {
        OffsetRecorder recorder = new OffsetRecorder();
        List<KafkaWriterState> states = saved.stream().map(WriterState::kafka).toList();
        if (delivery == Delivery.AT_LEAST_ONCE && !states.isEmpty()) {
            // The last run had transactions, and a transactional writer starts by aborting those that are left open.
            IOUtils.closeQuietly(transactionalWriter(context, states));
        }
        TopicsWriter writer = new TopicsWriter(
                delivery == Delivery.EXACTLY_ONCE
                        ? transactionalWriter(recorder.listeningIn(context), states)
                        : flinks(DeliveryGuarantee.AT_LEAST_ONCE).createWriter(context),
                recorder,
                context.getTaskInfo().getNumberOfParallelSubtasks(),
                kafka,
                framing);
        verify(
                writer,
                saved.stream().flatMap(state -> state.uncommitted().stream()).toList());
        return writer;
    }

    private PrecommittingStatefulSinkWriter<ProducerRecord<byte[], byte[]>, KafkaWriterState, KafkaCommittable>
            transactionalWriter(WriterInitContext context, List<KafkaWriterState> states) throws IOException {
        Properties producer = producerSettings(kafka, DeliveryGuarantee.EXACTLY_ONCE, transactions);
        producer.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class.getName());
        producer.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class.getName());
        return TransactionalWriters.open(
                producer, kafka.topicPrefix() + name, context, new Encoded(kafka, topics), states);
    }

    private void verify(TopicsWriter writer, List<TransactionOffsets> uncommitted) throws IOException {
        try {
            if (!uncommitted.isEmpty()) {
                writer.verify(uncommitted, transactions.lostOutput());
            }
        } catch (InterruptedException cancelled) {
            IOUtils.closeQuietly(writer);
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while checking the last output");
        } catch (IOException | RuntimeException e) {
            // Flink closes only a writer that it was given.
            IOUtils.closeQuietly(writer);
            throw e;
        }
    }

    /** Under either delivery: the restored checkpoint may be from a run with transactions. */
    @Override
    public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) throws IOException {
        return new StrictCommitter(transactional().createCommitter(context));
    }

    @Override
    public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
        return transactional().getCommittableSerializer();
    }

    @Override
    public SimpleVersionedSerializer<WriterState> getWriterStateSerializer() {
        return new WriterState.Serializer(transactional().getWriterStateSerializer());
    }

    private TwoPhaseCommittingStatefulSink<ProducerRecord<byte[], byte[]>, KafkaWriterState, KafkaCommittable>
            transactional() {
        return flinks(DeliveryGuarantee.EXACTLY_ONCE);
    }

    public static Properties producerSettings(
            KafkaAccess kafka, DeliveryGuarantee guarantee, Transactions transactions) {
        Properties producer = kafka.clientProperties();
        long timeout = transactions.timeout().toMillis();
        producer.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Long.toString(timeout));
        producer.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, Long.toString(Math.min(timeout, LONGEST_WAIT_MILLIS)));
        producer.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Integer.toString(Topics.MAX_MESSAGE_BYTES));
        producer.put(
                ProducerConfig.LINGER_MS_CONFIG,
                Integer.toString(
                        guarantee == DeliveryGuarantee.EXACTLY_ONCE ? TRANSACTIONAL_LINGER_MILLIS : LINGER_MILLIS));
        producer.put(ProducerConfig.BATCH_SIZE_CONFIG, Integer.toString(BATCH_BYTES));
        return producer;
    }

    private TwoPhaseCommittingStatefulSink<ProducerRecord<byte[], byte[]>, KafkaWriterState, KafkaCommittable> flinks(
            DeliveryGuarantee guarantee) {
        return KafkaSink.<ProducerRecord<byte[], byte[]>>builder()
                .setKafkaProducerConfig(producerSettings(kafka, guarantee, transactions))
                .setRecordSerializer(new Encoded(kafka, topics))
                .setDeliveryGuarantee(guarantee)
                .setTransactionalIdPrefix(kafka.topicPrefix() + name)
                // Otherwise each checkpoint leaves the broker a transactional id to remember for a week.
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .build();
    }

    private record Encoded(KafkaAccess kafka, List<Topic> topics)
            implements KafkaRecordSerializationSchema<ProducerRecord<byte[], byte[]>>, KafkaDatasetFacetProvider {

        @Override
        public ProducerRecord<byte[], byte[]> serialize(
                ProducerRecord<byte[], byte[]> message, KafkaSinkContext context, Long time) {
            return message;
        }

        /** Where the sink looks for the transactions that a crash left open. */
        @Override
        public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
            return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(
                    topics.stream().map(kafka::name).toList())));
        }
    }
}
