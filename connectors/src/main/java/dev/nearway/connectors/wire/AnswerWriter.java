package dev.nearway.connectors.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.schemas.Neighbor;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Split;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes splits, and results that have only ids and costs, field by field. Nearly all output is such. The bytes are those of {@link
 * AvroWriter}, which takes several times as long to follow the schema. Reusable, by one thread at a time.
 */
final class AnswerWriter {
    /** More than all the numbers and flags take that stand between two strings. */
    private static final int ROOM = 64;

    /** Of a neighbour: all but its id and cost. The first version has only the path. */
    private static final int OPTIONAL_FIELDS =
            Neighbor.getClassSchema().getFields().size() - 2;

    private byte[] bytes = new byte[1 << 10];
    private int size;

    /**
     * Null if it is no such record.
     *
     * @param isNewest whether to write the newest version of the schema, or else the first
     */
    byte @Nullable [] write(SpecificRecord record, byte[] header, boolean isNewest) {
        size = 0;
        if (record instanceof Split split) {
            begin(header, split.getQuery(), split.getTime(), split.getSequence());
            writeLong(split.getKind().ordinal());
            writeIds(split.getEntered());
            writeIds(split.getLeft());
            writeIds(split.getNeighbors());
        } else if (record instanceof Result result && isPlain(result.getNeighbors())) {
            begin(header, result.getQuery(), result.getTime(), result.getSequence());
            writeNeighbors(result.getNeighbors(), isNewest);
            bytes[size++] = (byte) (result.getTruncated() ? 1 : 0);
            bytes[size++] = (byte) (result.getRemoved() ? 1 : 0);
        } else {
            return null;
        }
        return Arrays.copyOf(bytes, size);
    }

    private static boolean isPlain(List<Neighbor> neighbors) {
        for (int rank = 0; rank < neighbors.size(); rank++) {
            Neighbor each = neighbors.get(rank);
            if (each.getPath() != null
                    || each.getAt() != null
                    || each.getMetres() != null
                    || each.getGeometry() != null
                    || each.getTags() != null
                    || each.getAttributes() != null) {
                return false;
            }
        }
        return true;
    }

    private void begin(byte[] header, String query, long time, long sequence) {
        System.arraycopy(header, 0, bytes, 0, header.length);
        size = header.length;
        writeString(query);
        writeLong(time);
        writeLong(sequence);
    }

    private void writeNeighbors(List<Neighbor> neighbors, boolean isNewest) {
        writeLong(neighbors.size());
        for (int rank = 0; rank < neighbors.size(); rank++) {
            writeString(neighbors.get(rank).getId());
            AvroReader.DOUBLE.set(bytes, size, neighbors.get(rank).getCost());
            size += Double.BYTES;
            for (int absent = isNewest ? OPTIONAL_FIELDS : 1; absent > 0; absent--) {
                bytes[size++] = 0;
            }
        }
        endList(neighbors);
    }

    private void writeIds(List<String> ids) {
        writeLong(ids.size());
        for (int i = 0; i < ids.size(); i++) {
            writeString(ids.get(i));
        }
        endList(ids);
    }

    /** The count of an empty list is its end. */
    private void endList(List<?> items) {
        if (!items.isEmpty()) {
            bytes[size++] = 0;
        }
    }

    private void writeString(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        if (bytes.length - size < encoded.length + ROOM) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length + encoded.length);
        }
        writeLong(encoded.length);
        System.arraycopy(encoded, 0, bytes, size, encoded.length);
        size += encoded.length;
    }

    private void writeLong(long value) {
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
    }
}
