package dev.nearway.connectors.feeds;

import dev.nearway.connectors.wire.Topic;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entry as the sort holds it, in memory and on disk: its place in the order, and its record in Avro.
 *
 * @param file indexes the feed's files
 */
record PackedEntry(long time, int file, long line, Topic topic, byte[] value) {
    static final Comparator<PackedEntry> ORDER = Comparator.comparingLong(PackedEntry::time)
            .thenComparingInt(PackedEntry::file)
            .thenComparingLong(PackedEntry::line);

    private static final int HEAD_BYTES = 2 * Long.BYTES + 2 * Integer.BYTES + 1;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final List<Topic> TOPICS = List.of(Topic.values());

    static DataOutputStream create(Path file) throws IOException {
        return new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES));
    }

    static DataInputStream open(Path file) throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES));
    }

    /** The next entry, or null at the end. */
    static @Nullable PackedEntry read(DataInputStream in) throws IOException {
        ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES);
        int count = in.read(head.array());
        if (count < 0) {
            return null;
        }
        in.readFully(head.array(), count, HEAD_BYTES - count);
        byte[] value = new byte[head.getInt()];
        in.readFully(value);
        return new PackedEntry(head.getLong(), head.getInt(), head.getLong(), TOPICS.get(head.get()), value);
    }

    void write(OutputStream out) throws IOException {
        out.write(ByteBuffer.allocate(HEAD_BYTES)
                .putInt(value.length)
                .putLong(time)
                .putInt(file)
                .putLong(line)
                .put((byte) topic.ordinal())
                .array());
        out.write(value);
    }

    PackedEntry at(long newTime) {
        return new PackedEntry(newTime, file, line, topic, value);
    }
}
