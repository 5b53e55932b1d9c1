package dev.nearway.connectors.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.connectors.registry.RegisteredSchema;
import dev.nearway.connectors.registry.SchemaCatalog;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;

/** A registry without HTTP, and a decoder that asks it in the test's own thread, by a clock that the test moves. */
final class MemoryCatalog implements SchemaCatalog {
    final Map<Integer, RegisteredSchema> schemas = new HashMap<>();
    long now;
    long latency;
    int requests;
    boolean isDown;
    boolean canList = true;

    final RecordDecoder decoder = new RecordDecoder(WriterSchemas.NONE, new SchemaIds(this, () -> now, Runnable::run));

    @Override
    public Optional<RegisteredSchema> find(int id) throws IOException {
        answer();
        return Optional.ofNullable(schemas.get(id));
    }

    @Override
    public Optional<IntSet> listIds() throws IOException {
        answer();
        return canList ? Optional.of(new IntOpenHashSet(schemas.keySet())) : Optional.empty();
    }

    private void answer() throws IOException {
        requests++;
        now += latency;
        if (isDown) {
            throw new IOException("it is down");
        }
    }

    /** Gives its id. Single quotes stand for double ones. */
    int add(String schema) {
        schemas.put(schemas.size() + 1, new RegisteredSchema("AVRO", List.of(schema.replace('\'', '"'))));
        return schemas.size();
    }

    int add(Schema schema) {
        schemas.put(schemas.size() + 1, new RegisteredSchema("AVRO", List.of(schema.toString())));
        return schemas.size();
    }

    /** A list of the schemas and a look-up take a turn each. */
    boolean settles(byte[] value) {
        return decoder.isReadyFor(value) || decoder.isReadyFor(value) || decoder.isReadyFor(value);
    }

    SpecificRecord decode(Topic topic, String key, byte[] value) {
        if (!settles(value)) {
            throw new AssertionError("the record still waits");
        }
        return decoder.decode(topic, key == null ? null : key.getBytes(UTF_8), value);
    }

    static byte[] framed(int id, byte[] body) {
        return ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(id)
                .put(body)
                .array();
    }

    static byte[] framed(int id, String hex) {
        return framed(id, HexFormat.of().parseHex(hex));
    }

    /** As Avro itself writes it. */
    static byte[] binary(Schema schema, Object datum) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
        new GenericDatumWriter<>(schema).write(datum, encoder);
        return bytes.toByteArray();
    }

    /** From Avro's own JSON encoding, in single quotes. */
    static byte[] binaryOfJson(Schema schema, String json) throws IOException {
        return binary(
                schema,
                new GenericDatumReader<>(schema)
                        .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"'))));
    }

    /** The text of a record's schema. Each field is written as {@code name:type}, with more attributes after it. */
    static String record(String name, String... fields) {
        return Stream.of(fields)
                .map(field -> field.split(":", 2))
                .map(parts -> "{'name':'" + parts[0] + "','type':" + parts[1] + "}")
                .collect(Collectors.joining(",", "{'type':'record','name':'" + name + "','fields':[", "]}"))
                .replace('\'', '"');
    }

    @Override
    public String toString() {
        return "the catalog";
    }
}
