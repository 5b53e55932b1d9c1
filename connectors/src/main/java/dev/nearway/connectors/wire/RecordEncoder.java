package dev.nearway.connectors.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.schemas.SchemaVersions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Turns the schemas' classes into Kafka keys and values. Single-object encoding uses the oldest version of a schema that
 * holds the record, so that a reader that knows no later one can still read it. Reusable, by one thread at a time.
 */
public final class RecordEncoder {

    private final Format format;

    /** Of the topics whose schemas are in a registry. */
    private final Map<Topic, byte[]> frames = new EnumMap<>(Topic.class);

    private final AnswerWriter answers = new AnswerWriter();
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private final BinaryEncoder avro = EncoderFactory.get().binaryEncoder(buffer, null);

    /** Avro is written in single-object encoding. */
    public RecordEncoder(Format format) {
        this(new Framing(format, Map.of()));
    }

    public RecordEncoder(Framing framing) {
        format = framing.format();
        framing.schemaIds().forEach((topic, id) -> frames.put(topic, RegistryFrame.headerOf(id)));
    }

    /** The id, or null for a record that has none. */
    public byte @Nullable [] key(SpecificRecord record) {
        String key = RecordKeys.of(record);
        return key == null ? null : key.getBytes(UTF_8);
    }

    /**
     * The whole record, also if it is a removal: whether to send a tombstone instead is the caller's choice.
     *
     * @throws BadInputException if it is an input with a list so long that no decoder would read it
     */
    public byte[] value(SpecificRecord record) {
        Topic topic = Topic.of(record);
        return value(topic, record, SchemaLayout.of(topic).oldestVersionFor(record));
    }

    /** The same for one of the topics that carry such records, beside its {@link #key}, to which a rejection may leave its id. */
    public byte[] value(Topic topic, SpecificRecord record) {
        byte[] frame = frames.get(topic);
        byte[] answer = format == Format.AVRO
                ? answers.write(
                        record, frame == null ? SchemaLayout.of(topic).headers.get(0) : frame, frame != null)
                : null;
        return answer != null
                ? answer
                : value(
                        topic,
                        record,
                        topic == Topic.REJECTED ? 1 : SchemaLayout.of(topic).oldestVersionFor(record));
    }

    private byte[] value(Topic topic, SpecificRecord record, int oldestVersion) {
        if (topic.isInput()) {
            checkLists(SchemaLayout.of(topic), record);
        }
        if (format == Format.JSON) {
            return JsonWriter.write(record).getBytes(UTF_8);
        }
        try {
            // Drops what a record that failed halfway may have left behind.
            avro.flush();
            buffer.reset();
            SchemaLayout layout = SchemaLayout.of(topic);
            byte[] frame = frames.get(topic);
            avro.writeFixed(frame == null ? layout.headers.get(oldestVersion - 1) : frame);
            new AvroWriter(avro, frame == null ? oldestVersion : SchemaVersions.NEWEST).write(layout, record);
            avro.flush();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return buffer.toByteArray();
    }

    private static void checkLists(SchemaLayout layout, SpecificRecord record) {
        for (SchemaLayout.Field field : layout.fields) {
            Object value = record.get(field.position());
            int size = value instanceof List<?> list ? list.size() : value instanceof Map<?, ?> map ? map.size() : 0;
            if (size > RecordDecoder.MAX_ENTRIES) {
                throw RecordDecoder.tooManyEntries(field.name());
            }
        }
    }
}
