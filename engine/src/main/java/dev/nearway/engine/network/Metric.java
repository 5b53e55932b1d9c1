package dev.nearway.engine.network;

import dev.nearway.engine.PublicApi;

/** What a network's costs measure. The order is part of the compiled format. */
@PublicApi
public enum Metric {
    /** Seconds, or whatever unit a file without one has. */
    TIME,
    /** Metres. */
    DISTANCE
}
