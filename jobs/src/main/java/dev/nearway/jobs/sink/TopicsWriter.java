package dev.nearway.jobs.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.connectors.answers.AnswerRecords;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Tail;
import dev.nearway.connectors.wire.Framing;
import dev.nearway.connectors.wire.RecordEncoder;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.connectors.wire.Rejections;
import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.connector.sink2.CommittingSinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Encodes records for Flink's Kafka writer, and keeps the offsets of each transaction until it is committed. */
final class TopicsWriter
        implements StatefulSinkWriter<SpecificRecord, WriterState>,
                CommittingSinkWriter<SpecificRecord, KafkaCommittable> {
    private static final Logger LOG = LoggerFactory.getLogger(TopicsWriter.class);

    private final PrecommittingStatefulSinkWriter<ProducerRecord<byte[], byte[]>, KafkaWriterState, KafkaCommittable>
            writer;
    private final OffsetRecorder recorder;
    private final int parallelism;
    private final KafkaAccess kafka;
    private final RecordEncoder encoder;
    private final Map<Topic, String> names = new EnumMap<>(Topic.class);

    /** By transactional id, oldest first. */
    private final Map<String, TransactionOffsets> uncommitted = new LinkedHashMap<>();

    TopicsWriter(
            PrecommittingStatefulSinkWriter<ProducerRecord<byte[], byte[]>, KafkaWriterState, KafkaCommittable> writer,
            OffsetRecorder recorder,
            int parallelism,
            KafkaAccess kafka,
            Framing framing) {
        this.writer = writer;
        this.recorder = recorder;
        this.parallelism = parallelism;
        this.kafka = kafka;
        encoder = new RecordEncoder(framing);
        Topic.ALL_OUTPUTS.forEach(topic -> names.put(topic, kafka.name(topic)));
    }

    /** Makes sure, before anything new is written, that what the restored checkpoint counts as sent has arrived. */
    void verify(List<TransactionOffsets> restored, LostOutput remedy) throws IOException, InterruptedException {
        try (CommitVerifier verifier = new CommitVerifier(kafka)) {
            Optional<LostRecords> loss = verifier.findLoss(restored);
            verifier.abortSuccessors(restored);
            if (loss.isPresent()) {
                recover(loss.get(), remedy);
            }
        }
        restored.forEach(offsets -> uncommitted.put(offsets.transaction(), offsets.withoutRanges()));
    }

    /** What is written here is committed with the first checkpoint that lacks the old offsets, and so only once. */
    private void recover(LostRecords loss, LostOutput remedy) throws IOException, InterruptedException {
        if (remedy == LostOutput.SKIP) {
            String reason = loss.describe() + ", and the job goes on without it";
            LOG.warn("{}.", reason);
            String source = "transaction " + loss.uncommitted().get(0).transaction();
            send(encode(Rejections.of(reason, source, String.join("\n", loss.queries()))));
        } else if (remedy == LostOutput.RESEND && loss.canBeResentAt(parallelism)) {
            LOG.warn("{}, and the job sends it again.", loss.describe());
            for (ConsumerRecord<byte[], byte[]> lost : loss.aborted()) {
                send(new ProducerRecord<>(lost.topic(), lost.partition(), lost.key(), lost.value(), lost.headers()));
            }
        } else {
            throw new SuppressRestartsException(
                    new LostOutputException(loss.describe() + ". " + loss.advice(parallelism)));
        }
    }

    @Override
    public void write(SpecificRecord record, Context context) throws IOException, InterruptedException {
        send(encode(record));
    }

    /** The Kafka timestamp is left to the producer: stamped with its tick, replayed history would fall to retention. */
    private ProducerRecord<byte[], byte[]> encode(SpecificRecord record) {
        boolean isRemoval = AnswerRecords.isRemoval(record);
        Topic topic = Topic.ofOutput(record);
        ProducerRecord<byte[], byte[]> message = new ProducerRecord<>(
                names.get(topic), encoder.key(record), isRemoval ? null : encoder.value(topic, record));
        if (isRemoval) {
            message.headers()
                    .add(
                            Tail.TIME_HEADER,
                            String.valueOf(RecordTimes.get(record)).getBytes(UTF_8));
        }
        return message;
    }

    private void send(ProducerRecord<byte[], byte[]> message) throws IOException, InterruptedException {
        writer.write(message, Timeless.CONTEXT);
    }

    @Override
    public void flush(boolean endOfInput) throws IOException, InterruptedException {
        writer.flush(endOfInput);
    }

    @Override
    public Collection<KafkaCommittable> prepareCommit() throws IOException, InterruptedException {
        Collection<KafkaCommittable> flushed = writer.prepareCommit();
        for (KafkaCommittable transaction : flushed) {
            String id = transaction.getTransactionalId();
            uncommitted.remove(id);
            uncommitted.put(id, recorder.close(id, parallelism));
        }
        return flushed;
    }

    @Override
    public List<WriterState> snapshotState(long checkpoint) throws IOException {
        List<WriterState> states = new ArrayList<>();
        for (KafkaWriterState state : writer.snapshotState(checkpoint)) {
            Set<String> open = state.getPrecommittedTransactionalIds().stream()
                    .map(transaction -> transaction.getTransactionalId())
                    .collect(Collectors.toSet());
            // The ids are taken again and again, so the map stays small.
            states.add(new WriterState(
                    state,
                    uncommitted.values().stream()
                            .filter(offsets -> open.contains(offsets.transaction()))
                            .toList()));
        }
        return states;
    }

    @Override
    public void close() throws Exception {
        writer.close();
    }

    private enum Timeless implements Context {
        CONTEXT;

        @Override
        public long currentWatermark() {
            return Long.MIN_VALUE;
        }

        @Override
        public @Nullable Long timestamp() {
            return null;
        }
    }
}
