package dev.nearway.jobs.input;

import dev.nearway.connectors.kafka.RegistryWatch;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.updates.PositionShortcut;
import dev.nearway.connectors.updates.Resolver;
import dev.nearway.connectors.updates.Update;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.Rejections;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.jobs.JobSettings;
import dev.nearway.jobs.ticks.Ticks;
import dev.nearway.schemas.Rejected;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Reads some partitions of the input topics at the pace of an {@link InputClock}, and decodes what it reads. */
final class TopicsReader implements SourceReader<Intake, PartitionState> {
    /** Records of one partition between two looks at Flink's mailbox, where checkpoints wait. */
    private static final int BATCH = 500;

    private final KafkaAccess kafka;
    private final ClockSettings clockSettings;
    private final Ticks ticks;
    private final InputClock clock;
    private final PartitionFetcher fetcher;
    private final RecordDecoder decoder;
    private final RegistryWatch registry;
    private final Resolver resolver;
    private final PositionShortcut shortcut;
    private final Counter lateRecords;

    private @Nullable CompletableFuture<Probe> probe;
    private boolean hasAllPartitions;
    private boolean hasEnded;
    private volatile long pendingRecords;

    TopicsReader(SourceReaderContext context, KafkaAccess kafka, ClockSettings clockSettings, JobSettings settings) {
        this.kafka = kafka;
        this.clockSettings = clockSettings;
        ticks = settings.ticks();
        clock = new InputClock(clockSettings, ticks);
        resolver = new Resolver(settings.atlas(), settings.maxSnap());
        decoder = kafka.newDecoder();
        registry = new RegistryWatch(decoder);
        shortcut = new PositionShortcut(settings.atlas(), settings.maxSnap(), decoder);
        fetcher = new PartitionFetcher(kafka);
        lateRecords = context.metricGroup().counter("lateRecords");
        context.metricGroup().gauge("registryDown", () -> registry.isDown() ? 1 : 0);
        context.metricGroup().setPendingRecordsGauge(() -> pendingRecords);
    }

    @Override
    public void addSplits(List<PartitionState> partitions) {
        for (PartitionState state : partitions) {
            if (!state.partition().topic().equals(kafka.name(state.topic()))) {
                throw new SuppressRestartsException(new BadInputException("the saved state belongs to the topic "
                        + state.partition().topic() + ": give that --topic-prefix, or start with new state"));
            }
            fetcher.add(clock.add(state));
        }
    }

    @Override
    public void handleSourceEvents(SourceEvent event) {
        hasAllPartitions |= event instanceof PartitionAssigner.AllAssigned;
    }

    @Override
    public InputStatus pollNext(ReaderOutput<Intake> output) throws Exception {
        if (!hasAllPartitions || hasEnded) {
            return InputStatus.NOTHING_AVAILABLE;
        }
        long now = System.currentTimeMillis();
        keepProbing(now);
        boolean isBusy = false;
        for (Lane lane : clock.lanes()) {
            isBusy |= drain(lane, now, output);
        }
        if (clock.advance()) {
            output.emitWatermark(new Watermark(clock.openTick() - ticks.length()));
            isBusy = true;
        }
        if (clock.hasEnded()) {
            hasEnded = true;
            requireNonNull(clockSettings.atEnd()).run();
        }
        return isBusy || fetcher.fetch(gap -> output.collect(Intake.of(gap)))
                ? InputStatus.MORE_AVAILABLE
                : InputStatus.NOTHING_AVAILABLE;
    }

    private void keepProbing(long now) throws InterruptedException, ExecutionException {
        if (probe != null && probe.isDone()) {
            try {
                clock.learn(probe.get(), System.currentTimeMillis());
                pendingRecords = clock.lanes().stream()
                        .filter(lane -> lane.end != Lane.UNKNOWN && lane.offset != PartitionState.OLDEST)
                        .mapToLong(lane -> Math.max(0, lane.end - lane.offset))
                        .sum();
            } catch (ExecutionException e) {
                // While the broker is away time stands still, and the next probe asks again.
                if (!(e.getCause() instanceof RetriableException)) {
                    throw e;
                }
            }
            probe = null;
        }
        if (probe == null && clock.wantsProbe(now)) {
            probe = fetcher.probe(now);
        }
    }

    private boolean drain(Lane lane, long now, ReaderOutput<Intake> output) {
        int taken = 0;
        while (taken < BATCH && isReady(lane)) {
            @Nullable
            Update[] known = lane.topic == Topic.POSITIONS ? shortcut.resolveFirst(lane.fetched) : new Update[1];
            for (int i = 0; i < known.length && isReady(lane); i++, taken++) {
                take(lane, known[i], now, output);
            }
        }
        return taken > 0;
    }

    /** A record whose schema is being looked up holds its partition back, and so time, as a lagging one would. */
    private boolean isReady(Lane lane) {
        return clock.isBehind(lane)
                && lane.hasNext()
                && registry.isReadyFor(lane.fetched.element().value());
    }

    /** @param known what the shortcut made of the record */
    private void take(Lane lane, @Nullable Update known, long now, ReaderOutput<Intake> output) {
        ConsumerRecord<byte[], byte[]> record = lane.take();
        if (known != null && !isInFuture(known.time(), record.timestamp())) {
            admit(known, lane, record.timestamp(), now, output);
        } else {
            resolve(lane.topic, record, output).forEach(update -> admit(update, lane, record.timestamp(), now, output));
        }
    }

    private void admit(Update update, Lane lane, long kafkaTime, long now, ReaderOutput<Intake> output) {
        long tick = clock.admit(lane, update.time(), kafkaTime, now);
        if (clock.isLate(update.time())) {
            lateRecords.inc();
        }
        output.collect(Intake.of(update), tick);
    }

    private List<Update> resolve(Topic topic, ConsumerRecord<byte[], byte[]> record, ReaderOutput<Intake> output) {
        SpecificRecord decoded = null;
        try {
            decoded = decoder.decode(topic, record.key(), record.value());
            List<Update> updates = resolver.resolve(decoded, record.timestamp());
            checkNotInFuture(updates.get(0).time(), record.timestamp());
            return updates;
        } catch (BadInputException e) {
            String reason = String.valueOf(e.getMessage());
            String source = record.topic() + "-" + record.partition() + "@" + record.offset();
            Rejected rejected = decoded == null
                    ? Rejections.of(reason, source, record.value())
                    : Rejections.of(reason, source, JsonLines.write(decoded));
            output.collect(Intake.of(rejected));
            return List.of();
        }
    }

    private boolean isInFuture(long time, long kafkaTime) {
        return clockSettings.clock() == Clock.WALL
                && time - kafkaTime > clockSettings.maxFuture().toMillis();
    }

    private void checkNotInFuture(long time, long kafkaTime) {
        if (isInFuture(time, kafkaTime)) {
            throw new BadInputException("time " + Instant.ofEpochMilli(time) + " is further after the Kafka timestamp "
                    + Instant.ofEpochMilli(kafkaTime) + " than --max-future allows");
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Completing a future cannot fail.
    public CompletableFuture<Void> isAvailable() {
        // The answer to a probe is what closes a tick, so it ends the wait.
        CompletableFuture<Void> news = new CompletableFuture<>();
        if (probe != null) {
            // Futures that derive from Kafka's refuse to be completed by anyone else.
            probe.whenComplete((answer, problem) -> news.complete(null));
        }
        return news.completeOnTimeout(null, clock.rest(System.currentTimeMillis()), TimeUnit.MILLISECONDS);
    }

    @Override
    public List<PartitionState> snapshotState(long checkpoint) {
        return clock.snapshot();
    }

    @Override
    public void start() {}

    @Override
    public void notifyNoMoreSplits() {}

    @Override
    public void close() {
        fetcher.close();
    }
}
