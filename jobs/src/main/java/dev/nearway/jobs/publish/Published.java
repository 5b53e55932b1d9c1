package dev.nearway.jobs.publish;

import dev.nearway.engine.search.Neighbors;
import java.util.UUID;

/**
 * What a query's subscribers were last sent.
 *
 * @param routeDigest stands for the last route record, which may be a megabyte
 */
record Published(long resultSequence, Neighbors neighbors, long routeSequence, UUID routeDigest) {
    static final Published NOTHING = new Published(0, Neighbors.NONE, 0, new UUID(0, 0));

    Published withResult(Neighbors sent) {
        return new Published(resultSequence + 1, sent, routeSequence, routeDigest);
    }

    /** A trip numbers its results and its routes apart. Any other query has one series, even if it changes its kind. */
    Published withRoute(UUID digest, boolean isTrip) {
        long sequence = (isTrip ? routeSequence : Math.max(resultSequence, routeSequence)) + 1;
        return new Published(isTrip ? resultSequence : sequence, neighbors, sequence, digest);
    }
}
