package dev.nearway.engine.input;

import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.matching.MapMatcher;
import dev.nearway.engine.matching.MatchState;
import org.jspecify.annotations.Nullable;

/** Follows vehicles along the roads, from one fix that counts to the next. One per thread. */
public final class VehicleMatcher {
    private static final double FARTHEST_METRES = 1e8;

    private final SharedNetwork shared;
    private final double maxSnap;

    /** Made when it is first needed, since many fleets report by edge. */
    private @Nullable MapMatcher matcher;

    public VehicleMatcher(SharedNetwork shared, double maxSnap) {
        this.shared = shared;
        this.maxSnap = maxSnap;
    }

    /** For another thread. */
    VehicleMatcher copy() {
        return new VehicleMatcher(shared, maxSnap);
    }

    /** Null without a fix. */
    public @Nullable MatchState follow(@Nullable MatchState before, @Nullable Fix fix) {
        if (fix == null) {
            return null;
        }
        if (matcher == null) {
            matcher = new MapMatcher(shared.candidateFinder());
        }
        MatchState next = matcher.next(before, fix, maxSnap);
        // A fix that waited in saved state may have been accepted under a wider limit.
        for (double metres = 2 * maxSnap + 1; next == null && metres < FARTHEST_METRES; metres *= 2) {
            next = matcher.next(before, fix, metres);
        }
        return next;
    }
}
