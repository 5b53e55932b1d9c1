package dev.nearway.connectors.updates;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.nearway.engine.network.Network;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * Finds edges by ids that are still bytes. The network's own table reads three places far apart in memory for that. Here
 * a short id that was seen lately lies beside its edge. For one thread.
 */
final class EdgeCache {
    static final int MOST_EXPECTED = 32;

    private static final int LONGEST_ID = 2 * Long.BYTES;
    private static final int MOST_ENTRIES = 1 << 18;
    private static final int ENTRY = 3;

    private final Network network;
    private final int mask;

    /** By entry: the id's bytes in two longs, then its length above its edge. An id has a pair of entries to choose from. One long is spare. */
    private final long[] entries;

    private final int[] expected = new int[MOST_EXPECTED];
    private int expectedCount;

    EdgeCache(Network network) {
        this.network = network;
        int count = 2 * HashCommon.nextPowerOfTwo(Math.min(network.edgeCount(), MOST_ENTRIES / 2));
        mask = count - 2;
        entries = new long[ENTRY * count + 1];
    }

    /** {@link Network#NONE} if there is no such edge, or if the id is not ASCII. It must not be empty. */
    int find(byte[] bytes, int from, int to) {
        int length = to - from;
        if (length > LONGEST_ID) {
            return findInNetwork(bytes, from, to);
        }
        long head = head(bytes, from, to);
        long tail = tail(bytes, from, to);
        int first = firstEntry(head, tail);
        for (int at = first; at <= first + ENTRY; at += ENTRY) {
            if (entries[at] == head && entries[at + 1] == tail && (entries[at + 2] >>> Integer.SIZE) == length) {
                return (int) entries[at + 2];
            }
        }
        int edge = findInNetwork(bytes, from, to);
        if (edge != Network.NONE) {
            System.arraycopy(entries, first, entries, first + ENTRY, ENTRY);
            entries[first] = head;
            entries[first + 1] = tail;
            entries[first + 2] = ((long) length << Integer.SIZE) | edge;
        }
        return edge;
    }

    /** Notes that this id is about to be asked for. At most {@link #MOST_EXPECTED} between two {@link #fetchExpected}. */
    void expect(byte[] bytes, int from, int to) {
        expected[expectedCount++] = firstEntry(head(bytes, from, to), tail(bytes, from, to));
    }

    /** Brings their entries into the processor's cache. In so short a loop the waits for memory overlap. */
    void fetchExpected() {
        long sum = 0;
        for (int i = 0; i < expectedCount; i++) {
            sum += entries[expected[i]] + entries[expected[i] + 2 * ENTRY - 1];
        }
        // The compiler would drop reads that nothing depends on.
        entries[entries.length - 1] = sum;
        expectedCount = 0;
    }

    private int firstEntry(long head, long tail) {
        return ENTRY * ((int) HashCommon.murmurHash3(head + HashCommon.mix(tail)) & mask);
    }

    private static long head(byte[] bytes, int from, int to) {
        return word(bytes, from, Math.min(from + Long.BYTES, to));
    }

    private static long tail(byte[] bytes, int from, int to) {
        return word(bytes, from + Long.BYTES, to);
    }

    private int findInNetwork(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] < 0) {
                return Network.NONE;
            }
        }
        return network.findEdge(new String(bytes, from, to - from, US_ASCII));
    }

    private static long word(byte[] bytes, int from, int to) {
        long word = 0;
        for (int i = from; i < to; i++) {
            word = (word << Byte.SIZE) | (bytes[i] & 0xFF);
        }
        return word;
    }
}
