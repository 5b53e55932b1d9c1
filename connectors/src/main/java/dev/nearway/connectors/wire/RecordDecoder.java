package dev.nearway.connectors.wire;

import dev.nearway.engine.BadInputException;
import java.nio.ByteBuffer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Turns Kafka records into the schemas' classes. Reusable, by one thread at a time. */
public final class RecordDecoder {
    /** The contract's limit on an input record. */
    public static final int MAX_RECORD_BYTES = 1 << 20;

    private static final int CONFLUENT_HEADER_BYTES = 5;

    private final AvroReader avro = new AvroReader();

    /**
     * Reads Avro or JSON, whichever the value is.
     *
     * @param value null removes what the key names
     * @throws BadInputException and nothing else, whatever the bytes
     */
    public SpecificRecord decode(Topic topic, byte @Nullable [] key, byte @Nullable [] value) {
        if (value == null) {
            return removal(topic, key);
        }
        if (topic.isInput()) {
            checkSize(value.length);
        }
        if (value.length == 0) {
            throw new BadInputException("the value is empty: a removal needs a null value, or \"removed\":true");
        }
        if (value[0] == 0 && value.length >= CONFLUENT_HEADER_BYTES) {
            throw new BadInputException("the value is framed for Confluent's schema registry (schema id "
                    + ByteBuffer.wrap(value).getInt(1) + "): send Avro's single-object encoding, or JSON");
        }
        return RecordKeys.reconcile(
                AvroReader.isAvro(value) ? avro.read(topic, value) : JsonReader.read(topic, value), key);
    }

    /** Refuses an input record that is past the limit. */
    public static void checkSize(int bytes) {
        if (bytes > MAX_RECORD_BYTES) {
            throw new BadInputException("the record has " + bytes + " bytes, and the limit is 1 MB");
        }
    }

    private static SpecificRecord removal(Topic topic, byte @Nullable [] key) {
        if (topic == Topic.SPLITS || topic == Topic.REJECTED) {
            throw new BadInputException("the value is null, but a " + topic.recordType() + " record cannot be removed");
        }
        if (key == null || key.length == 0) {
            throw new BadInputException("a null value is a removal, and needs the id as its key");
        }
        Layout layout = Layout.of(topic);
        SpecificRecord record = layout.newDefaultRecord();
        // A weight has no such flag: one that gives no cost already restores the map's.
        Layout.Field removed = layout.field("removed");
        if (removed != null) {
            record.put(removed.position(), true);
        }
        return RecordKeys.reconcile(record, key);
    }
}
