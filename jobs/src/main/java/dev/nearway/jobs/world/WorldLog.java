package dev.nearway.jobs.world;

import dev.nearway.connectors.packed.Change;
import dev.nearway.connectors.packed.ChangeWriter;
import dev.nearway.connectors.packed.NewestChanges;
import dev.nearway.engine.model.Update;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The changes that make up the world. They pile up unread until it is wanted whole. */
final class WorldLog {
    /** So the whole worlds are a fifth of the topic, and a new server reads at most five worlds' worth. */
    private static final int CHANGES_PER_WHOLE = 4;

    private static final int SLACK_BYTES = 1 << 20;

    /** What a frame counts for beside its changes. */
    private static final int FRAME_BYTES = 128;

    /** The last whole world, and the frames since. */
    private final List<byte[]> frames = new ArrayList<>();

    private final List<byte[]> unframed = new ArrayList<>();
    private int unframedTicks;
    private int wholeBytes;
    private long addedBytes;

    /** Takes the cells' changes of the next tick. */
    void add(List<byte[]> parts) {
        unframed.addAll(parts);
        unframedTicks++;
    }

    boolean hasUnframedTicks() {
        return unframedTicks > 0;
    }

    /** What has changed since the last frame. */
    byte[] nextFrame() {
        long bytes = unframed.stream().mapToLong(part -> part.length).sum();
        byte[] frame;
        if (unframedTicks > 1) {
            frame = NewestChanges.of(unframed, (int) Math.min(bytes, roomForWhole()));
        } else {
            ByteBuffer joined = ByteBuffer.allocate(Math.toIntExact(bytes));
            unframed.forEach(joined::put);
            frame = joined.array();
        }
        unframed.clear();
        unframedTicks = 0;
        frames.add(frame);
        addedBytes += FRAME_BYTES + frame.length;
        return frame;
    }

    boolean isLong() {
        return addedBytes > (long) CHANGES_PER_WHOLE * wholeBytes + SLACK_BYTES;
    }

    /** Each weight and each object once, as of the last frame. The log keeps no more than that. */
    byte[] whole() {
        byte[] newest = NewestChanges.of(frames, roomForWhole());
        ChangeWriter present = new ChangeWriter(newest.length);
        for (Change change = new Change(newest); change.next(); ) {
            if (change.kind() == Change.Kind.PUT
                    || (change.kind() == Change.Kind.REWEIGH && change.cost() != Update.OfWeight.AS_IN_MAP)) {
                present.copy(change);
            }
        }
        byte[] whole = present.toBytes();
        frames.clear();
        frames.add(whole);
        wholeBytes = whole.length;
        addedBytes = 0;
        return whole;
    }

    private int roomForWhole() {
        return wholeBytes + wholeBytes / 32;
    }
}
