package dev.nearway.connectors.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.engine.BadInputException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;

/**
 * Reads Avro's binary encoding. Avro's own readers allocate whatever a length claims, replace broken UTF-8 and take any
 * byte for a union's branch; this one checks each against the bytes at hand.
 */
final class AvroReader {
    static final VarHandle DOUBLE = MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle FLOAT = MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);
    private static final byte[] MARKER = {(byte) 0xC3, 0x01};

    /** Of single-object encoding. */
    static final int HEADER_BYTES = MARKER.length + Long.BYTES;

    /** Nulls and empty records take no bytes, so under a foreign schema a few bytes can stand for any number of values. */
    private static final int VALUES_PER_BYTE = 8;

    private static final int SPARE_VALUES = 1024;

    private byte[] bytes = MARKER;
    private int next;
    private long values;

    /** Of our schemas, for a record that was written with one. */
    private int version;

    static byte[] headerOf(long fingerprint) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MARKER)
                .putLong(fingerprint)
                .array();
    }

    static boolean isSingleObject(byte[] value) {
        return value.length >= MARKER.length && value[0] == MARKER[0] && value[1] == MARKER[1];
    }

    static long fingerprint(byte[] singleObject) {
        if (singleObject.length < HEADER_BYTES) {
            throw new BadInputException("the Avro record ends inside its header");
        }
        return ByteBuffer.wrap(singleObject).order(ByteOrder.LITTLE_ENDIAN).getLong(MARKER.length);
    }

    /** Stands before the first field, if the value is in single-object encoding with any version of the topic's schema. */
    boolean begin(Topic topic, byte[] value) {
        beginAt(value, HEADER_BYTES);
        List<byte[]> headers = SchemaLayout.of(topic).headers;
        for (version = 1; version <= headers.size() && value.length >= HEADER_BYTES; version++) {
            if (Arrays.equals(value, 0, HEADER_BYTES, headers.get(version - 1), 0, HEADER_BYTES)) {
                return true;
            }
        }
        return false;
    }

    /** Stands before the first field of a record in this version of our schemas. */
    void beginAt(byte[] value, int position, int ofVersion) {
        beginAt(value, position);
        version = ofVersion;
    }

    int version() {
        return version;
    }

    void beginAt(byte[] value, int position) {
        bytes = value;
        next = position;
        values = 0;
    }

    /** Bounds the work that a foreign schema can ask for. */
    void countValue() {
        if (++values > (long) VALUES_PER_BYTE * bytes.length + SPARE_VALUES) {
            throw new BadInputException(
                    "the Avro record claims far more values than its " + bytes.length + " bytes can hold");
        }
    }

    void checkEnded() {
        if (next < bytes.length) {
            throw new BadInputException("trailing bytes after the Avro record: " + (bytes.length - next));
        }
    }

    int position() {
        return next;
    }

    /** Reads whether a nullable field has a value. */
    boolean isPresent(String name) {
        return readChoice(2, name) == 1;
    }

    /** Reads a record that was written with the topic's own schema. */
    SpecificRecord readOurs(Topic topic) {
        return readRecord(SchemaLayout.of(topic), topic);
    }

    private SpecificRecord readRecord(SchemaLayout layout, Topic topic) {
        SpecificRecord record = layout.newRecord();
        for (SchemaLayout.Field field : layout.fields) {
            if (field.since() <= version && (!field.layout().isNullable || isPresent(field.name()))) {
                record.put(field.position(), readValue(field.layout(), topic, field.name()));
            }
        }
        return record;
    }

    private Object readValue(SchemaLayout layout, Topic topic, String name) {
        return switch (layout.type) {
            case STRING -> readString(name);
            case DOUBLE -> readDouble(name);
            case LONG -> readLong(name);
            case INT -> readInt(name);
            case BOOLEAN -> readBoolean(name);
            case ENUM -> layout.symbols.get(readChoice(layout.symbols.size(), name));
            case ARRAY -> readArray(() -> readValue(layout.element(), topic, name), topic, name);
            case MAP -> readMap(() -> readValue(layout.element(), topic, name), topic, name);
            case RECORD -> readRecord(layout, topic);
            default -> throw new IllegalStateException("no schema uses " + layout.type);
        };
    }

    <T> List<T> readArray(Supplier<T> element, Topic topic, String name) {
        int count = checkedLength(readBlockCount(name), name);
        if (count == 0) {
            return List.of();
        }
        List<T> items = new ArrayList<>();
        for (; count > 0; count = checkedLength(readBlockCount(name), name)) {
            if (topic.isInput() && items.size() + count > RecordDecoder.MAX_ENTRIES) {
                throw RecordDecoder.tooManyEntries(name);
            }
            for (int i = 0; i < count; i++) {
                items.add(element.get());
            }
        }
        return items;
    }

    <T> Map<String, T> readMap(Supplier<T> value, Topic topic, String name) {
        Map<String, T> entries = new LinkedHashMap<>();
        for (Map.Entry<String, T> entry : readArray(() -> Map.entry(readString(name), value.get()), topic, name)) {
            if (entries.put(entry.getKey(), entry.getValue()) != null) {
                throw broken(name, "has " + BadInputException.quote(entry.getKey()) + " twice");
            }
        }
        return entries;
    }

    /** How many entries of an array or map follow, if it is to be believed. None ends it. */
    long readBlockCount(String name) {
        long count = readLong(name);
        if (count < 0) {
            // A negative count is followed by the block's size, for readers that skip it.
            readLong(name);
            count = -Math.max(count, -Long.MAX_VALUE);
        }
        return count;
    }

    String readString(String name) {
        int from = skipString(name);
        if (!Utf8.isValid(bytes, from, next - from)) {
            throw broken(name, "is not valid UTF-8");
        }
        return new String(bytes, from, next - from, UTF_8);
    }

    /** Gives where its bytes start. */
    int skipString(String name) {
        int length = checkedLength(readLong(name), name);
        next += length;
        return next - length;
    }

    void skip(int length, String name) {
        next += checkedLength(length, name);
    }

    private int checkedLength(long length, String name) {
        if (length < 0 || length > bytes.length - next) {
            throw broken(name, "claims a length of " + length + ", with " + (bytes.length - next) + " bytes left");
        }
        return (int) length;
    }

    double readDouble(String name) {
        return finite((double) DOUBLE.get(bytes, take(Double.BYTES, name)), name);
    }

    double readFloat(String name) {
        return finite((float) FLOAT.get(bytes, take(Float.BYTES, name)), name);
    }

    /** Moves past so many bytes, and says where they start. */
    private int take(int count, String name) {
        if (bytes.length - next < count) {
            throw broken(name, "is cut short");
        }
        next += count;
        return next - count;
    }

    private static double finite(double number, String name) {
        if (!Double.isFinite(number)) {
            throw broken(name, "must be a finite number, not " + number);
        }
        return number;
    }

    boolean readBoolean(String name) {
        int flag = readByte(name);
        if (flag > 1) {
            throw broken(name, "is neither true nor false");
        }
        return flag == 1;
    }

    int readChoice(int choices, String name) {
        long index = readLong(name);
        if (index < 0 || index >= choices) {
            throw broken(name, "picks choice " + index + ", where the schema has 0 to " + (choices - 1));
        }
        return (int) index;
    }

    int readInt(String name) {
        long number = readLong(name);
        if (number != (int) number) {
            throw broken(name, "does not fit 32 bits");
        }
        return (int) number;
    }

    long readLong(String name) {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int part = readByte(name);
            zigzag |= (long) (part & 0x7F) << shift;
            if (part < 0x80) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw broken(name, "does not fit 64 bits");
    }

    private int readByte(String name) {
        if (next == bytes.length) {
            throw broken(name, "is cut short");
        }
        return bytes[next++] & 0xFF;
    }

    static BadInputException broken(String name, String fault) {
        return new BadInputException("Avro field " + BadInputException.quote(name) + " " + fault);
    }
}
