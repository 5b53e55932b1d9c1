package dev.nearway.engine.network;

import dev.nearway.engine.PublicApi;

/** Where a driver may go from an edge into its opposite. The order is part of the compiled format. */
@PublicApi
public enum UTurns {
    /** Wherever that turn is not banned. */
    ANYWHERE,
    /** Only where there is no other way on. */
    DEAD_ENDS
}
