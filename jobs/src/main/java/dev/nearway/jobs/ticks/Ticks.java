package dev.nearway.jobs.ticks;

import java.io.Serializable;

/**
 * The multiples of a length since the epoch.
 *
 * @param length milliseconds
 */
public record Ticks(long length) implements Serializable {
    /** Before every real tick: what owners send again after a restore belongs here. */
    public static final long RESTORED = Long.MIN_VALUE + 1;

    /** The first tick whose world can hold a record of this time. */
    public long atOrAfter(long time) {
        return after(time - 1);
    }

    public long after(long time) {
        return atOrBefore(time) + length;
    }

    public long atOrBefore(long time) {
        return Math.floorDiv(time, length) * length;
    }
}
