package dev.nearway.connectors.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.avro.SchemaCompatibility.checkReaderWriterCompatibility;
import static org.apache.avro.SchemaNormalization.parsingFingerprint64;
import static org.apache.avro.SchemaNormalization.toParsingForm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.schemas.Rejected;
import dev.nearway.schemas.SchemaVersions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Topics outlive the version that wrote them. For each version of the schemas, {@code version-N.avsc} holds them all,
 * and {@code version-N.records} has records that between them use every field: the bytes in hex, a space, and the JSON.
 *
 * <p>For a new field, raise {@link SchemaVersions#NEWEST}, copy the two newest files to that number, and add the field
 * to both. This test then prints the records' bytes.
 */
class FrozenRecordsTest {
    private static final int NEWEST = SchemaVersions.NEWEST;

    private final RecordEncoder encoder = new RecordEncoder(Format.AVRO);

    static IntStream versions() {
        return IntStream.rangeClosed(1, NEWEST);
    }

    @ParameterizedTest
    @MethodSource("versions")
    void theSchemasAreCompatibleInBothDirections(int version) throws IOException {
        for (Topic topic : topicsIn(version)) {
            Schema today = SchemaLayout.of(topic).newRecord().getSchema();
            Schema frozen = frozen(version, today);

            assertThat(checkReaderWriterCompatibility(today, frozen).getResult().getIncompatibilities())
                    .as("today's %s reads the frozen one", today.getName())
                    .isEmpty();
            assertThat(checkReaderWriterCompatibility(frozen, today).getResult().getIncompatibilities())
                    .as("the frozen %s reads today's", today.getName())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("versions")
    void storedRecordsMeanWhatTheyDid(int version) throws IOException {
        for (Sample sample : samples(version)) {
            SpecificRecord meant = sample.meaning();

            assertThat(new RecordDecoder().decode(Topic.of(meant), null, sample.bytes()))
                    .isEqualTo(meant);
        }
    }

    @ParameterizedTest
    @MethodSource("versions")
    void aConsumerWithTheFrozenSchemasReadsTodaysRecords(int version) throws IOException {
        for (Sample sample : samples(version)) {
            SpecificRecord today = sample.meaning();
            var consumer =
                    new BinaryMessageDecoder<GenericRecord>(GenericData.get(), frozen(version, today.getSchema()));
            consumer.addSchema(today.getSchema());

            assertThat(consumer.decode(encoder.value(today))).isEqualTo(consumer.decode(sample.bytes()));
        }
    }

    @Test
    void aRecordThatUsesNoLaterFieldIsWrittenAsInTheFirstVersion() throws IOException {
        for (Sample sample : samples(1)) {
            assertThat(encoder.value(sample.meaning())).isEqualTo(sample.bytes());
        }
    }

    @ParameterizedTest
    @MethodSource("versions")
    void theGeneratedClassesReadEveryVersion(int version) throws Exception {
        for (Sample sample : samples(version)) {
            SpecificRecord meant = sample.meaning();
            assertThat(meant.getClass()
                            .getMethod("fromByteBuffer", ByteBuffer.class)
                            .invoke(null, ByteBuffer.wrap(sample.bytes())))
                    .isEqualTo(meant);
        }
    }

    @Test
    void aRejectionLeavesItsIdToTheKeyAndStaysReadableInTheFirstVersion() throws IOException {
        Rejected rejected = new Rejected("why", "where", "what", "pickup-1");
        byte[] value = encoder.value(Topic.REJECTED, rejected);

        var consumer = new BinaryMessageDecoder<GenericRecord>(GenericData.get(), frozen(1, rejected.getSchema()));
        assertThat(consumer.decode(value).get("reason")).hasToString("why");
        assertThat(new RecordDecoder().decode(Topic.REJECTED, encoder.key(rejected), value))
                .isEqualTo(rejected);
    }

    /** Bytes do not show a default, yet it decides what a record without the field means. */
    @ParameterizedTest
    @MethodSource("versions")
    void noDefaultHasChangedNorAnyFieldGone(int version) throws IOException {
        for (Topic topic : topicsIn(version)) {
            Schema today = SchemaLayout.of(topic).schema;

            assertThat(defaults(today)).containsAllEntriesOf(defaults(frozen(version, today)));
        }
    }

    @Test
    void theDecoderKnowsEveryVersionAndTheNewestIsTodays() throws IOException {

        for (Topic topic : Topic.values()) {
            Schema today = SchemaLayout.of(topic).schema;
            for (int version = 1; version <= NEWEST; version++) {
                if (topicsIn(version).contains(topic)) {
                    assertThat(AvroReader.fingerprint(
                                    SchemaLayout.of(topic).headers.get(version - 1)))
                            .isEqualTo(parsingFingerprint64(frozen(version, today)));
                }
            }
            assertThat(toParsingForm(frozen(NEWEST, today))).isEqualTo(toParsingForm(today));
            assertThat(defaults(frozen(NEWEST, today))).isEqualTo(defaults(today));
            assertThat(Framing.schemaText(topic)).doesNotContain("avro.java");
        }
    }

    /** Of every field at any depth, by its full name. */
    private static Map<String, String> defaults(Schema schema) {
        Map<String, String> defaults = new TreeMap<>();
        switch (schema.getType()) {
            case UNION -> schema.getTypes().forEach(branch -> defaults.putAll(defaults(branch)));
            case MAP -> defaults.putAll(defaults(schema.getValueType()));
            case ARRAY -> defaults.putAll(defaults(schema.getElementType()));
            case RECORD ->
                schema.getFields().forEach(field -> {
                    defaults.put(
                            schema.getFullName() + "." + field.name(),
                            field.hasDefaultValue()
                                    ? String.valueOf(GenericData.get().getDefaultValue(field))
                                    : "required");
                    defaults.putAll(defaults(field.schema()));
                });
            default -> {}
        }
        return defaults;
    }

    /** Fails when a schema changes, and shows the lines of the next version's records. */
    @Test
    void todaysRecordsAreFrozen() throws IOException {
        List<Sample> samples = samples(NEWEST);
        List<Sample> today = samples.stream()
                .map(sample -> new Sample(HexFormat.of().formatHex(encoder.value(sample.meaning())), sample.json()))
                .toList();

        assertThat(samples)
                .flatMap(sample -> List.of(Topic.of(sample.meaning()), Topic.ofOutput(sample.meaning())))
                .contains(Topic.values());
        assertThat(samples)
                .withFailMessage(() -> today.stream()
                        .map(sample -> sample.hex() + " " + sample.json())
                        .collect(Collectors.joining("\n", "the records are now written as\n", "")))
                .isEqualTo(today);
    }

    private static List<Topic> topicsIn(int version) throws IOException {
        Schema all = new Schema.Parser().parse(text(version, "avsc"));
        return Stream.of(Topic.values())
                .filter(topic -> all.getIndexNamed(SchemaLayout.of(topic).schema.getFullName()) != null)
                .toList();
    }

    private static Schema frozen(int version, Schema today) throws IOException {
        Schema all = new Schema.Parser().parse(text(version, "avsc"));
        return all.getTypes().get(requireNonNull(all.getIndexNamed(today.getFullName()), today::getFullName));
    }

    private static List<Sample> samples(int version) throws IOException {
        return text(version, "records")
                .lines()
                .map(line -> line.split(" ", 2))
                .map(parts -> new Sample(parts[0], parts[1]))
                .toList();
    }

    private static String text(int version, String ending) throws IOException {
        try (InputStream in = FrozenRecordsTest.class.getResourceAsStream("version-" + version + "." + ending)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private record Sample(String hex, String json) {
        byte[] bytes() {
            return HexFormat.of().parseHex(hex);
        }

        SpecificRecord meaning() {
            return JsonLines.read(json);
        }
    }
}
