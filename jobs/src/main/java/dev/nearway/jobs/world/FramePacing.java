package dev.nearway.jobs.world;

/**
 * A job that works off a backlog closes ticks much faster than time passes, and writing every one of a large world would
 * slow it down. Such ticks wait, and go out as one frame. A job that keeps time never waits, nor does a small world.
 */
final class FramePacing {
    private static final long BYTES_A_MILLISECOND = 2000;
    private static final long LONGEST_PAUSE_MILLIS = 1000;

    private long lastTick;
    private long lastMillis;
    private long pauseMillis;

    /** @param millis of a clock that never goes back */
    boolean isEarly(long tick, long millis) {
        long passed = millis - lastMillis;
        return pauseMillis > 0 && passed < pauseMillis && 2 * passed < tick - lastTick;
    }

    void onFrame(long tick, long millis, int bytes) {
        lastTick = tick;
        lastMillis = millis;
        pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, bytes / BYTES_A_MILLISECOND);
    }
}
