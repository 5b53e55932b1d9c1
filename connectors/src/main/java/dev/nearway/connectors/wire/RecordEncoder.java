package dev.nearway.connectors.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Turns the schemas' classes into Kafka keys and values. Reusable, by one thread at a time. */
public final class RecordEncoder {
    private final Format format;
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private final BinaryEncoder avro = EncoderFactory.get().binaryEncoder(buffer, null);

    public RecordEncoder(Format format) {
        this.format = format;
    }

    /** The id, or null for a record that has none. */
    public byte @Nullable [] key(SpecificRecord record) {
        String key = RecordKeys.of(record);
        return key == null ? null : key.getBytes(UTF_8);
    }

    /** The whole record, also if it is a removal: whether to send a tombstone instead is the caller's choice. */
    public byte[] value(SpecificRecord record) {
        if (format == Format.JSON) {
            return JsonWriter.write(record).getBytes(UTF_8);
        }
        try {
            // Drops what a record that failed halfway may have left behind.
            avro.flush();
            buffer.reset();
            avro.writeFixed(Layout.of(Topic.of(record)).header);
            ((SpecificRecordBase) record).customEncode(avro);
            avro.flush();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return buffer.toByteArray();
    }
}
