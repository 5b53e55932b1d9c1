package dev.nearway.jobs.changes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * Packed changes, of which only each object's newest matters: the one with the latest time, and of equals the last.
 * Adding a batch is cheap. The others are thinned out once they may be the greater part, so the log stays within a
 * few times its objects. Immutable.
 *
 * @param kept how many changes the last thinning left
 * @param added how many have come since. One that takes an object away counts twice, so that a log is thinned by the
 *     time that it has no objects left
 */
public record ChangeLog(List<byte[]> batches, int kept, int added) {
    public static final ChangeLog EMPTY = new ChangeLog(List.of(), 0, 0);

    /** @param slack how many changes are never worth a thinning */
    public ChangeLog with(byte[] batch, int slack) {
        int count = added;
        for (Change change = new Change(batch); change.next(); ) {
            count += change.kind() == Change.Kind.PUT ? 1 : 2;
        }
        List<byte[]> longer = new ArrayList<>(batches.size() + 1);
        longer.addAll(batches);
        longer.add(batch);
        ChangeLog log = new ChangeLog(longer, kept, count);
        return count >= 2 * kept + slack ? log.thinned() : log;
    }

    public boolean isEmpty() {
        return batches.isEmpty();
    }

    /** A removal is kept only if it has a time, since without one any later change beats it. */
    public ChangeLog thinned() {
        ChangeWriter writer = new ChangeWriter(
                batches.stream().mapToInt(batch -> batch.length).max().orElse(0));
        int[] count = {0};
        forEachNewest(change -> {
            if (change.isTimed() || change.kind() == Change.Kind.PUT) {
                count[0]++;
                writer.copyWhole(change);
            }
        });
        return count[0] == 0 ? EMPTY : new ChangeLog(List.of(writer.toBytes()), count[0], 0);
    }

    /** Gives each object's newest change, in the order of the log. Reweighs are passed over. */
    public void forEachNewest(Consumer<Change> action) {
        forEachNewest(action, () -> {});
    }

    /** @param onRepeat is called for each change that has the time of its object's newest so far */
    public void forEachNewest(Consumer<Change> action, Runnable onRepeat) {
        BitSet outdated = findOutdated(onRepeat);
        int position = 0;
        for (byte[] batch : batches) {
            for (Change change = new Change(batch); change.next(); position++) {
                if (!outdated.get(position)) {
                    action.accept(change);
                }
            }
        }
    }

    /** By position in the log. */
    private BitSet findOutdated(Runnable onRepeat) {
        int most = kept + added;
        IdIndex ids = new IdIndex(kept == 0 ? most : kept);
        // By number: the position and the time of the newest so far.
        int[] newest = new int[most];
        long[] times = new long[most];
        BitSet outdated = new BitSet(most);
        int position = 0;
        for (byte[] batch : batches) {
            for (Change change = new Change(batch); change.next(); position++) {
                if (change.kind() == Change.Kind.REWEIGH) {
                    outdated.set(position);
                    continue;
                }
                int known = ids.size();
                int number = ids.numberOf(change);
                if (number < known) {
                    if (change.time() == times[number]) {
                        onRepeat.run();
                    }
                    boolean loses = change.time() < times[number];
                    outdated.set(loses ? position : newest[number]);
                    if (loses) {
                        continue;
                    }
                }
                newest[number] = position;
                times[number] = change.time();
            }
        }
        return outdated;
    }
}
