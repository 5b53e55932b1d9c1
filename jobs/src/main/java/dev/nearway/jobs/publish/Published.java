package dev.nearway.jobs.publish;

import dev.nearway.engine.search.Neighbors;

/** The last result that a query's subscribers were sent. */
record Published(long sequence, Neighbors neighbors) {
    static final Published NOTHING = new Published(0, Neighbors.NONE);
}
