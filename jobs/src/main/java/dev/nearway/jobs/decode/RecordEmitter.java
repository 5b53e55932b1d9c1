package dev.nearway.jobs.decode;

import dev.nearway.connectors.updates.Resolver;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.RecordKeys;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.connectors.wire.Rejections;
import dev.nearway.connectors.wire.SalvagedIds;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.model.Limits;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.NotOnTheMap;
import dev.nearway.engine.world.Target;
import dev.nearway.schemas.Rejected;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.types.Either;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Turns each record that a reader takes into updates for their tick, or into a rejection. */
final class RecordEmitter {

    private final InputSettings settings;
    private final InputClock clock;
    private final RecordDecoder decoder;
    private final Resolver resolver;
    private final Counter lateRecords;
    private final Counter staleRecords;

    RecordEmitter(InputSettings settings, InputClock clock, RecordDecoder decoder, MetricGroup metrics) {
        this.settings = settings;
        this.clock = clock;
        this.decoder = decoder;
        resolver = new Resolver(settings.network().open(), settings.maxSnap());
        lateRecords = metrics.counter("lateRecords");
        staleRecords = metrics.counter("staleRecords");
        decoder.reportTo(new UnknownFieldLog(metrics.counter("unknownFields")));
    }

    /** Takes the partition's next record, which may be {@code known} already. */
    void take(
            PartitionReader partition,
            @Nullable Update known,
            long now,
            SourceOutput<Either<SpecificRecord, Update>> output) {
        ConsumerRecord<byte[], byte[]> record = partition.take(now);
        Rereading again = partition.rereadingOf(record.offset());
        SpecificRecord decoded = null;
        try {
            if (known != null) {
                admit(known, partition, record, now, output);
                return;
            }
            decoded = decoder.decode(partition.topic, record);
            for (Update update : resolver.resolve(decoded, record.timestamp())) {
                admit(update, partition, record, now, output);
            }
        } catch (BadInputException e) {
            if (again == null) {
                SpecificRecord shown = known == null ? decoded : decoder.decode(partition.topic, record);
                output.collect(Either.Left(rejection(partition.topic, String.valueOf(e.getMessage()), record, shown)));
            } else if (decoded != null && NotOnTheMap.isCauseOf(e)) {
                lose(decoded, e, again, partition, record, now, output);
            }
        }
    }

    private void admit(
            Update update,
            PartitionReader partition,
            ConsumerRecord<?, ?> record,
            long now,
            SourceOutput<Either<SpecificRecord, Update>> output) {
        long time = update.time();
        clock.checkNotAhead(time, record.timestamp(), now);
        Rereading again = partition.rereadingOf(record.offset());
        long tick = again == null ? clock.admit(partition, time, record.timestamp(), now) : clock.readmit(time);
        if (again != null) {
            again.keep(update);
        } else if (clock.isLate(time)) {
            lateRecords.inc();
        }
        if (!isStale(partition, time, tick)) {
            output.collect(Either.Right(update), tick);
        } else {
            Limits.checkNotSeconds(time, record.timestamp());
            staleRecords.inc();
        }
    }

    /** A position that has expired by its tick changes nothing. Left in, a backlog's bygone vehicles would fill memory. */
    private boolean isStale(PartitionReader partition, long time, long tick) {
        return partition.topic == Topic.POSITIONS
                && tick - time > settings.vehicleTtl().toMillis();
    }

    /** It counts as a removal, or else an older record that does fit would come back into force. */
    private void lose(
            SpecificRecord decoded,
            BadInputException cause,
            Rereading again,
            PartitionReader partition,
            ConsumerRecord<byte[], byte[]> record,
            long now,
            SourceOutput<Either<SpecificRecord, Update>> output) {
        long time = Objects.requireNonNullElse(RecordTimes.get(decoded), record.timestamp());
        long tick = clock.readmit(time);
        if (clock.isAhead(time, record.timestamp(), now) || isStale(partition, time, tick)) {
            return;
        }
        String key = String.valueOf(RecordKeys.of(decoded));
        String reason = partition.topic.recordType() + " " + BadInputException.quote(key)
                + " does not fit the new map: " + cause.getMessage();
        again.lose(key, time, rejection(partition.topic, reason, record, decoded));
        try {
            switch (partition.topic) {
                case POSITIONS ->
                    output.collect(Either.Right(new Update.RemoveObject(time, Target.VEHICLES, key)), tick);
                case PLACES -> output.collect(Either.Right(new Update.RemoveObject(time, Target.PLACES, key)), tick);
                case QUERIES -> output.collect(Either.Right(new Update.RemoveQuery(time, key)), tick);
                default -> {
                    // The other records of a weight name the same road, and fail too.
                }
            }
        } catch (BadInputException idPastTheLimits) {
            // No record of that id can have counted, so there is nothing to remove.
        }
    }

    private Rejected rejection(
            Topic topic, String reason, ConsumerRecord<byte[], byte[]> record, @Nullable SpecificRecord decoded) {
        String source = record.topic() + "-" + record.partition() + "@" + record.offset();
        return decoded == null
                ? Rejections.of(
                        reason, source, record.value(), SalvagedIds.of(topic, record.key(), record.value(), decoder))
                : Rejections.of(reason, source, decoded);
    }
}
