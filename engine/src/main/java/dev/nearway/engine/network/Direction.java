package dev.nearway.engine.network;

import dev.nearway.engine.PublicApi;

/** Who drives. The order is part of the state format. */
@PublicApi
public enum Direction {
    /** I drive to them. */
    FROM_QUERY,
    /** They drive to me. */
    TO_QUERY;

    public Direction reversed() {
        return this == FROM_QUERY ? TO_QUERY : FROM_QUERY;
    }
}
