package dev.nearway.benchmarks.kafka;

import dev.nearway.cli.embedded.LocalReference;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.jobs.codecs.Codec;
import dev.nearway.jobs.codecs.CodecType;
import dev.nearway.jobs.codecs.Fields;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Position;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The least that any such job must do: read positions, decode them, and key them by id and then by cell. It knows no
 * network, keeps no state and writes nothing. It is tuned: large polls and socket buffers, the product's decoder, a serializer of its own
 * for five fields, object reuse, and Flink's long buffer timeout.
 *
 * @param laps gets the time, in epoch milliseconds, whenever another {@code lap} records have come through
 */
record BareReader(KafkaAccess kafka, int lap, LocalReference<List<Long>> laps) {
    private static final int CELLS = 512;
    private static final int POLLED_RECORDS = 5000;
    private static final CodecType<Fix> FIX = new CodecType<>(Fix.class, new FixCodec());

    void addTo(StreamExecutionEnvironment environment) {
        environment.configure(
                new Configuration().set(PipelineOptions.OBJECT_REUSE, true).set(PipelineOptions.GENERIC_TYPES, false));
        KafkaSource<Fix> source = KafkaSource.<Fix>builder()
                .setProperties(kafka.clientProperties())
                .setProperty(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, Integer.toString(POLLED_RECORDS))
                .setProperty(ConsumerConfig.RECEIVE_BUFFER_CONFIG, "-1")
                .setTopics(kafka.name(Topic.POSITIONS))
                .setStartingOffsets(OffsetsInitializer.earliest())
                .setDeserializer(new Decoding())
                .build();
        environment
                .fromSource(source, WatermarkStrategy.noWatermarks(), "decode")
                .keyBy(Fix::id, Types.STRING)
                .map(fix -> fix, FIX)
                .keyBy(Fix::cell, Types.INT)
                .flatMap(new Counting(lap, laps), FIX)
                .sinkTo(new DiscardingSink<>());
    }

    /** On an edge, {@code x} is the fraction. */
    record Fix(String id, long time, int cell, double x, double y) {}

    private static final class Decoding implements KafkaRecordDeserializationSchema<Fix> {

        private transient @Nullable RecordDecoder decoder;

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Fix> out) {
            if (decoder == null) {
                decoder = new RecordDecoder();
            }
            Position position = (Position) decoder.decode(Topic.POSITIONS, record.key(), record.value());
            At at = position.getAt();
            if (at.getEdge() != null) {
                int cell = Math.floorMod(at.getEdge().hashCode(), CELLS);
                out.collect(new Fix(position.getId(), position.getTime(), cell, at.getFraction(), 0));
            } else {
                // Squares of about a kilometre.
                double x = at.getX() == null ? 100 * at.getLon() : at.getX() / 1000;
                double y = at.getY() == null ? 100 * at.getLat() : at.getY() / 1000;
                out.collect(new Fix(
                        position.getId(), position.getTime(), Math.floorMod(31 * (int) x + (int) y, CELLS), x, y));
            }
        }

        @Override
        public TypeInformation<Fix> getProducedType() {
            return FIX;
        }
    }

    private static final class Counting implements FlatMapFunction<Fix, Fix> {

        private final int lap;
        private final LocalReference<List<Long>> laps;
        private int count;

        Counting(int lap, LocalReference<List<Long>> laps) {
            this.lap = lap;
            this.laps = laps;
        }

        @Override
        public void flatMap(Fix fix, Collector<Fix> out) {
            if (++count == lap) {
                count = 0;
                laps.get().add(System.currentTimeMillis());
            }
        }
    }

    private static final class FixCodec implements Codec<Fix> {

        @Override
        public void write(Fix fix, DataOutputView out) throws IOException {
            Fields.writeString(fix.id(), out);
            out.writeLong(fix.time());
            out.writeInt(fix.cell());
            out.writeDouble(fix.x());
            out.writeDouble(fix.y());
        }

        @Override
        public Fix read(DataInputView in, int version) throws IOException {
            return new Fix(Fields.readString(in), in.readLong(), in.readInt(), in.readDouble(), in.readDouble());
        }
    }
}
