package dev.nearway.jobs.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.engine.search.Neighbors;
import dev.nearway.jobs.codecs.Fields;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * Neighbours on their way from {@code search}, as one block of bytes. Answers that follow each other are about places that lie together, and
 * so name the same objects. Each id is therefore made once, and what holds or compares the answers finds the same string in all.
 */
final class PackedNeighbors {
    private static final int FIXED_BYTES = Short.BYTES + Long.BYTES;

    /** By hash. Threads share it without a lock: an entry is immutable, and one that is lost is made again. */
    private static final @Nullable KnownId[] RECENT = new KnownId[1 << 13];

    private PackedNeighbors() {}

    private record KnownId(byte[] bytes, String id) {}

    static void write(Neighbors neighbors, DataOutputView out) throws IOException {
        byte[][] ids = new byte[neighbors.size()][];
        int size = 0;
        for (int rank = 0; rank < ids.length; rank++) {
            ids[rank] = neighbors.id(rank).getBytes(UTF_8);
            size += FIXED_BYTES + ids[rank].length;
        }
        ByteBuffer block = ByteBuffer.allocate(size);
        for (int rank = 0; rank < ids.length; rank++) {
            block.putLong(neighbors.cost(rank))
                    .putShort((short) ids[rank].length)
                    .put(ids[rank]);
        }
        out.writeInt(ids.length);
        Fields.writeBytes(block.array(), out);
    }

    static Neighbors read(DataInputView in) throws IOException {
        String[] ids = new String[in.readInt()];
        long[] costs = new long[ids.length];
        ByteBuffer block = ByteBuffer.wrap(Fields.readBytes(in));
        for (int rank = 0, at = 0; rank < ids.length; rank++) {
            costs[rank] = block.getLong(at);
            int from = at + FIXED_BYTES;
            at = from + block.getShort(at + Long.BYTES);
            ids[rank] = idOf(block.array(), from, at);
        }
        return new Neighbors(ids, costs);
    }

    private static String idOf(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 31 * hash + bytes[i];
        }
        int slot = hash & (RECENT.length - 1);
        KnownId known = RECENT[slot];
        if (known == null || !Arrays.equals(known.bytes, 0, known.bytes.length, bytes, from, to)) {
            known = new KnownId(Arrays.copyOfRange(bytes, from, to), new String(bytes, from, to - from, UTF_8));
            RECENT[slot] = known;
        }
        return known.id;
    }
}
