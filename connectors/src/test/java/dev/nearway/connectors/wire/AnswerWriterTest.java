package dev.nearway.connectors.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.schemas.At;
import dev.nearway.schemas.Neighbor;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.SchemaVersions;
import dev.nearway.schemas.Split;
import dev.nearway.schemas.SplitKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class AnswerWriterTest {
    private static final byte[] HEADER = {7, 8};

    private final Random random = new Random(1);
    private final AnswerWriter writer = new AnswerWriter();

    @Test
    void itWritesWhatFollowingTheSchemaDoes() throws IOException {
        for (int round = 0; round < 300; round++) {
            List<Neighbor> neighbors = ids().stream()
                    .map(id -> new Neighbor(id, random.nextGaussian(), null))
                    .toList();
            SplitKind kind = random.nextBoolean() ? SplitKind.ESP : SplitKind.OSP;
            for (SpecificRecord record : List.of(
                    new Result(
                            id(),
                            random.nextLong(),
                            (long) round,
                            neighbors,
                            random.nextBoolean(),
                            random.nextBoolean()),
                    new Split(id(), random.nextLong(), Long.MAX_VALUE, kind, ids(), ids(), ids()))) {
                assertThat(writer.write(record, HEADER, false)).isEqualTo(bySchema(record, 1));
                assertThat(writer.write(record, HEADER, true)).isEqualTo(bySchema(record, SchemaVersions.NEWEST));
            }
        }
    }

    /** This fails for a field that is added to the schema, until the writer knows it. */
    @Test
    void itLeavesANeighborWithAnyOptionalField() {
        Object[] values = {List.of(), new At(), 0.0, List.of(), List.of(), Map.of()};
        for (int position = 2; position < Neighbor.getClassSchema().getFields().size(); position++) {
            Neighbor neighbor = new Neighbor("a", 1.0, null);
            neighbor.put(position, values[position - 2]);

            assertThat(writer.write(new Result("q", 0L, 1L, List.of(neighbor), false, false), HEADER, true))
                    .isNull();
        }
    }

    private static byte[] bySchema(SpecificRecord record, int version) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(HEADER);
        new AvroWriter(EncoderFactory.get().directBinaryEncoder(bytes, null), version)
                .write(SchemaLayout.of(Topic.of(record)), record);
        return bytes.toByteArray();
    }

    private List<String> ids() {
        return Stream.generate(this::id)
                .limit(random.nextBoolean() ? random.nextInt(3) : random.nextInt(100))
                .toList();
    }

    private String id() {
        return (random.nextBoolean() ? "taxi-" : "táxi 🚕").repeat(random.nextInt(25));
    }
}
