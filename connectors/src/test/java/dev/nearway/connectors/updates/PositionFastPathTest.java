package dev.nearway.connectors.updates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.RecordEncoder;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Shape;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Position;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The shortcut is held to the long way round, through the decoder and the resolver. */
class PositionFastPathTest {
    private static final List<String> EDGES = List.of(
            "e", "e\0", "eight-ch", "nine-char", "exactly-16-chars", "exactly-16-charz", "longer-than-sixteen-chars");
    private static final long ARRIVAL = 77;

    private final Random random = new Random(1);
    private final SharedNetwork shared = SharedNetwork.of(street());
    private final RecordDecoder decoder = new RecordDecoder();
    private final PositionFastPath shortcut = new PositionFastPath(shared, 100, decoder);
    private final Resolver resolver = new Resolver(shared, 100);
    private final RecordEncoder encoder = new RecordEncoder(Format.AVRO);

    @Test
    void takesEveryOrdinaryPosition() {
        for (int i = 0; i < 5000; i++) {
            Position position = ordinary();
            byte[] key = random.nextBoolean() ? encoder.key(position) : null;
            byte[] value = encoder.value(position);

            assertThat(Unsnapped.of(theShortWay(key, value))).isNotNull().isEqualTo(theLongWay(key, value));
        }
    }

    @Test
    void neverTakesARecordOtherwiseThanTheResolver() {
        int left = 0;
        for (int i = 0; i < 30_000; i++) {
            Position position = ordinary();
            byte[] key = encoder.key(position);
            byte[] value = spoil(position);

            Update taken = Unsnapped.of(theShortWay(key, value));

            assertThat(taken).as("%s", position).isIn(null, theLongWay(key, value));
            left += taken == null ? 1 : 0;
        }
        assertThat(left).isBetween(10_000, 29_000);
    }

    @Test
    void keepsRecordsApartThatItTakesTogether() {
        for (int round = 0; round < 200; round++) {
            List<ConsumerRecord<byte[], byte[]>> records = Stream.generate(this::ordinary)
                    .map(position -> record(null, random.nextInt(4) == 0 ? spoil(position) : encoder.value(position)))
                    .limit(1 + random.nextInt(50))
                    .toList();

            Update[] together = shortcut.resolveFirst(records);

            assertThat(together)
                    .isNotEmpty()
                    .containsExactly(records.stream()
                            .limit(together.length)
                            .map(record -> theShortWay(null, record.value()))
                            .toArray(Update[]::new));
        }
    }

    private Update theShortWay(byte[] key, byte[] value) {
        return shortcut.resolveFirst(List.of(record(key, value)))[0];
    }

    private static ConsumerRecord<byte[], byte[]> record(byte[] key, byte[] value) {
        return new ConsumerRecord<>(
                "positions",
                0,
                0,
                ARRIVAL,
                TimestampType.CREATE_TIME,
                0,
                0,
                key,
                value,
                new RecordHeaders(),
                Optional.empty());
    }

    private Position ordinary() {
        At at = new At();
        switch (random.nextInt(4)) {
            case 0 -> at.setVertex("v" + random.nextInt(EDGES.size()));
            case 1 -> {
                at.setX(500 * random.nextDouble());
                at.setY(20 * random.nextDouble());
                at.setHeading(random.nextBoolean() ? 360 * random.nextDouble() : null);
            }
            default -> {
                at.setEdge(EDGES.get(random.nextInt(EDGES.size())));
                at.setFraction(random.nextInt(5) / 4.0);
            }
        }
        List<String> tags =
                random.ints(random.nextInt(3), 0, 30).mapToObj(tag -> "é" + tag).toList();
        Long time = random.nextBoolean() ? Long.valueOf(random.nextInt()) : null;
        Map<String, Double> attributes =
                random.nextBoolean() ? null : Map.of("battery", random.nextDouble(), "é" + random.nextInt(3), 7.0);
        return new Position("taxi-" + random.nextInt(9), time, at, random.nextBoolean(), tags, false, attributes);
    }

    private byte[] spoil(Position position) {
        switch (random.nextInt(24)) {
            case 0 -> position.setRemoved(true);
            case 1 -> position.setAt(null);
            case 2 -> position.setId("another");
            case 3 -> position.setTime(Long.MAX_VALUE);
            case 4 -> position.setTags(List.of(""));
            case 5 -> position.getAt().setEdge(List.of("", "e", "nowhere", "é").get(random.nextInt(4)));
            case 6 -> position.getAt().setFraction(random.nextBoolean() ? null : 2 * random.nextDouble());
            case 7 -> position.getAt().setVertex("v1");
            case 8 -> position.getAt().setY(random.nextBoolean() ? 1e6 : 0);
            case 9 -> position.getAt().setLon(1.0);
            case 10, 11 -> {
                byte[] value = encoder.value(position);
                return Arrays.copyOf(value, random.nextInt(value.length + 3));
            }
            case 12 -> {
                return JsonLines.write(position).getBytes(UTF_8);
            }
            default -> {
                byte[] value = encoder.value(position);
                value[random.nextInt(value.length)] ^= (byte) (1 << random.nextInt(8));
                return value;
            }
        }
        return encoder.value(position);
    }

    private @Nullable Update theLongWay(byte @Nullable [] key, byte[] value) {
        try {
            return Unsnapped.of(resolver.resolve(decoder.decode(Topic.POSITIONS, key, value), ARRIVAL)
                    .get(0));
        } catch (BadInputException rejected) {
            return null;
        }
    }

    private static Network street() {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.PLANAR, Metric.TIME);
        int last = builder.addVertex("v0", 0, 0);
        for (int i = 1; i <= EDGES.size(); i++) {
            int next = builder.addVertex("v" + i, 100 * i, 0);
            builder.addEdge(EDGES.get(i - 1), last, next, 10, Shape.STRAIGHT);
            last = next;
        }
        return builder.build();
    }
}
