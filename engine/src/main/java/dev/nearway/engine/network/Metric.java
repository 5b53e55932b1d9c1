package dev.nearway.engine.network;

/** What a network's costs measure. The order is part of the compiled format. */
public enum Metric {
    /** Seconds, or whatever unit a file without one has. */
    TIME,
    /** Metres. */
    DISTANCE
}
