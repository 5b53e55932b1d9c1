package dev.nearway.connectors.wire;

import static dev.nearway.connectors.wire.MemoryCatalog.binary;
import static dev.nearway.connectors.wire.MemoryCatalog.framed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.fuzz.Fuzzer;
import dev.nearway.connectors.fuzz.Mutator;
import dev.nearway.connectors.updates.PositionFastPath;
import dev.nearway.connectors.updates.Resolver;
import dev.nearway.connectors.updates.Unsnapped;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.model.Update;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever bytes go into the decoder and the resolver behind it, only updates or a rejection in one line come out. */
class FuzzTest {
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|-?[\\d.]+|true|false|[\\[\\]{}]");
    private static final Pattern PLAIN_LINE = Pattern.compile("[^\\p{Cc}\\u2028\\u202E]{1,600}");
    private static final List<String> ODD_TOKENS = List.of("""
            null true 0 -1 -0.0 0.5 1 1001 1e308 -1e308 1e-320 2147483648 9223372036854775807 -9223372036854775808 90 180
            253402300799999 "" "a" "b" "n3" "e7" "-e7" "e9" "\\u001b[2J\\u202e" "\\ud800" "+999999999-01-01T00:00:00Z" [] {} [[]] [{}]
            ["e7","e9"] ["e9","e7"] [{"vertex":"n3"},{"vertex":"a"}] {"edge":"e9","fraction":1} {"lon":1e9,"lat":90} "route" "via" "at"
            "vehicle" "speed" "cost" "expires" "radius" "heading" "x" "from" "removed" "costTolerance" "time" "type" "k"
            """.strip().split("\\s+"));

    private static final List<SpecificRecord> INPUTS = Stream.concat(Samples.LINES.stream(), """
            {"type":"query","id":"t","target":"PLACES","vehicle":"v","route":["e7","e9"],"k":1,"costTolerance":2.0}
            {"type":"query","id":"v","target":"PLACES","via":[{"lon":-8.61,"lat":41.14,"heading":90},{"vertex":"n3"}],"k":1}
            {"type":"weight","time":5,"from":"a","to":"b","speed":30.0,"expires":9}
            """.lines())
            .map(JsonLines::read)
            .filter(record -> Topic.of(record).isInput())
            .toList();

    private final Random random = new Random(1);
    private final MemoryCatalog registry = new MemoryCatalog();
    private final SharedNetwork shared = SampleRoads.shared();
    private final Resolver resolver = new Resolver(shared, 100);
    private final PositionFastPath shortcut = new PositionFastPath(shared, 100, registry.decoder);
    private int accepted;
    private int rejected;
    private int shortened;

    @Test
    void jsonWithOddValuesAndNames() {
        for (int round = 0; round < 20_000; round++) {
            SpecificRecord record = pick(INPUTS);
            feed(
                    Topic.of(record),
                    null,
                    swapTokens(JsonLines.write(record), ODD_TOKENS).getBytes(UTF_8));
        }
        assertBothOutcomes();
    }

    @Test
    void brokenJsonAndAvroWithinTheCaps() {
        List<RecordEncoder> encoders = List.of(new RecordEncoder(Format.JSON), new RecordEncoder(Format.AVRO));
        Fuzzer.run(6000, seeded -> {
            SpecificRecord record = Mutator.pick(INPUTS, seeded);
            RecordEncoder encoder = Mutator.pick(encoders, seeded);
            byte[] key = seeded.nextInt(8) == 0 ? Mutator.mutate(encoder.key(record), seeded) : encoder.key(record);
            feed(Topic.of(record), key, Mutator.mutate(Objects.requireNonNullElse(encoder.value(record), key), seeded));
        });
        assertBothOutcomes();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mangledAvroAndKeys(boolean isFramed) {
        Map<Topic, Integer> ids = new EnumMap<>(Topic.class);
        if (isFramed) {
            Topic.INPUTS.forEach(topic -> ids.put(topic, registry.add(SchemaLayout.of(topic).schema)));
        }
        RecordEncoder encoder = new RecordEncoder(new Framing(Format.AVRO, ids));
        for (int round = 0; round < 20_000; round++) {
            SpecificRecord record = pick(INPUTS);
            byte[] key = random.nextInt(8) == 0 ? framed(1, mangle(encoder.key(record))) : encoder.key(record);
            feed(Topic.of(record), key, random.nextInt(50) == 0 ? null : mangle(encoder.value(record)));
        }
        assertBothOutcomes();
        assertThat(shortened).as("positions that took the shortcut").isGreaterThan(500);
    }

    @Test
    void mangledRecordsOfMangledSchemas() throws IOException {
        List<String> oddTypes = Stream.of(
                        "null", "fixed", "map", "array", "record", "enum", "At", "Query", "id", "size")
                .map(word -> '"' + word + '"')
                .toList();
        for (int round = 0; round < 600; round++) {
            Topic topic = pick(Topic.INPUTS);
            Schema writer = Variants.of(topic, random);
            int id = registry.add(
                    round % 2 == 0
                            ? writer.toString()
                            : swapTokens(writer.toString(), random.nextBoolean() ? oddTypes : ODD_TOKENS));
            for (Object datum : new RandomData(writer, 15, random.nextLong())) {
                feed(topic, null, framed(id, mangle(binary(writer, datum))));
            }
        }
        assertBothOutcomes();
    }

    private void feed(Topic topic, byte[] key, byte[] value) {
        assertThat(registry.settles(value)).isTrue();
        ConsumerRecord<byte[], byte[]> raw = new ConsumerRecord<>("t", 0, 0, key, value);
        Update quick = topic == Topic.POSITIONS ? shortcut.resolveFirst(List.of(raw))[0] : null;
        List<Update> updates = List.of();
        try {
            SpecificRecord record = registry.decoder.decode(topic, key, value);
            // The job shows a rejected record so.
            JsonLines.write(record);
            updates = resolver.resolve(record, raw.timestamp());
            assertThat(updates).isNotEmpty();
            accepted++;
        } catch (BadInputException rejection) {
            assertThat(rejection.getMessage()).matches(PLAIN_LINE);
            rejected++;
        }
        if (quick != null) {
            assertThat(updates).map(Unsnapped::of).containsExactly(Unsnapped.of(quick));
            shortened++;
        }
    }

    private void assertBothOutcomes() {
        assertThat(accepted).isGreaterThan(200);
        assertThat(rejected).isGreaterThan(2000);
    }

    private String swapTokens(String json, List<String> replacements) {
        StringBuilder text = new StringBuilder(json);
        for (int swaps = random.nextInt(2); swaps >= 0; swaps--) {
            MatchResult token = pick(TOKEN.matcher(text).results().toList());
            text.replace(token.start(), token.end(), pick(replacements));
        }
        return text.toString();
    }

    private byte[] mangle(byte[] value) {
        byte[] mangled = Arrays.copyOf(value, random.nextInt(8) == 0 ? random.nextInt(value.length + 4) : value.length);
        for (int changes = random.nextInt(3); changes > 0 && mangled.length > 0; changes--) {
            int at = random.nextInt(mangled.length);
            // A run of these makes a huge length, or a number that is none.
            int run = random.nextInt(4) == 0 ? Math.min(mangled.length - at, random.nextInt(10)) : 0;
            mangled[at] = (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(4));
            Arrays.fill(mangled, at, at + run, (byte) 0xFF);
        }
        return mangled;
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
