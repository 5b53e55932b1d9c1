package dev.nearway.connectors.packed;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps the last change of each object and edge, among changes that have no time and are no hand-overs. It reads them
 * once, from the last to the first, and copies those that it has not met. Its time goes into waiting for the hash
 * table, so it fetches a whole batch's slots at once.
 */
public final class NewestChanges {
    private static final int LEAST_SLOTS = 16;
    private static final int USUAL_CHANGE_BYTES = 24;

    private final ChangeWriter kept;

    /** Open addressing, at most half full: a hash, and below it one more than where its change starts in {@link #kept}. */
    private long[] slots;

    private int count;

    // By change of the batch at hand.
    private int[] starts = new int[LEAST_SLOTS];
    private int[] hashes = new int[LEAST_SLOTS];
    private long[] fetched = new long[LEAST_SLOTS];

    private NewestChanges(int expectedBytes) {
        kept = new ChangeWriter(expectedBytes);
        slots = new long[HashCommon.arraySize(LEAST_SLOTS + expectedBytes / USUAL_CHANGE_BYTES, 0.5f)];
    }

    /** @param expectedBytes a guess at the size of the result */
    public static byte[] of(List<byte[]> batches, int expectedBytes) {
        NewestChanges newest = new NewestChanges(expectedBytes);
        for (int i = batches.size() - 1; i >= 0; i--) {
            newest.addEarlier(batches.get(i));
        }
        return newest.kept.toBytes();
    }

    private void addEarlier(byte[] batch) {
        Change change = new Change(batch);
        int size = 0;
        for (; change.next(); size++) {
            if (size == starts.length) {
                starts = Arrays.copyOf(starts, 2 * size);
                hashes = Arrays.copyOf(hashes, 2 * size);
                fetched = new long[2 * size];
            }
            starts[size] = change.start;
            hashes[size] = IdIndex.hash(batch, change.start + 1, keyEnd(change));
        }
        for (int i = 0; i < size; i++) {
            fetched[i] = slots[hashes[i] & (slots.length - 1)];
        }
        for (int i = size - 1; i >= 0; i--) {
            change.moveTo(starts[i]);
            if (!isAbout(fetched[i], hashes[i], change)) {
                keepIfNew(hashes[i], change);
            }
        }
    }

    private void keepIfNew(int hash, Change change) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            if (isAbout(slots[slot], hash, change)) {
                return;
            }
        }
        slots[slot] = ((long) hash << Integer.SIZE) | (kept.size() + 1);
        kept.copyWhole(change);
        if (2 * ++count == slots.length) {
            grow();
        }
    }

    /** An id begins with its length, so the same bytes are the same id. */
    private boolean isAbout(long entry, int hash, Change change) {
        if ((int) (entry >> Integer.SIZE) != hash || entry == 0) {
            return false;
        }
        int from = (int) entry;
        int length = keyEnd(change) - change.start - 1;
        return subject(kept.bytes[from - 1]) == subject(change.head)
                && from + length <= kept.size()
                && Arrays.equals(
                        kept.bytes, from, from + length, change.bytes, change.start + 1, change.start + 1 + length);
    }

    /** Tells edges, vehicles and places apart. */
    private static int subject(int head) {
        return (head & Change.KIND) == Change.Kind.REWEIGH.ordinal() ? -1 : head & Change.IS_PLACE;
    }

    private static int keyEnd(Change change) {
        return change.kind() == Change.Kind.REWEIGH ? change.idEnd + Integer.BYTES : change.idEnd;
    }

    private void grow() {
        long[] entries = slots;
        slots = new long[2 * entries.length];
        int mask = slots.length - 1;
        for (long entry : entries) {
            if (entry != 0) {
                int slot = (int) (entry >> Integer.SIZE) & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry;
            }
        }
    }
}
