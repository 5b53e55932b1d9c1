package dev.nearway.connectors.updates;

import dev.nearway.engine.matching.CandidateFinder;
import dev.nearway.engine.matching.Candidates;
import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.matching.MapMatcher;
import dev.nearway.engine.matching.Trail;
import org.jspecify.annotations.Nullable;

/** Follows vehicles along the roads, from one fix that counts to the next. One per thread. */
public final class Matching {
    private final Atlas atlas;
    private final double maxSnap;

    /** Made when it is first needed, since many fleets report by edge. */
    private @Nullable MapMatcher matcher;

    private @Nullable CandidateFinder finder;

    public Matching(Atlas atlas, double maxSnap) {
        this.atlas = atlas;
        this.maxSnap = maxSnap;
    }

    /** Null without a fix, or if it was accepted under a wider {@code maxSnap}. The record's own location holds then. */
    public @Nullable Trail follow(@Nullable Trail before, @Nullable Fix fix) {
        if (fix == null) {
            return null;
        }
        if (finder == null || matcher == null) {
            finder = atlas.candidateFinder();
            matcher = new MapMatcher(finder);
        }
        Candidates candidates = finder.find(fix, maxSnap);
        return candidates == null ? null : matcher.next(before, candidates);
    }
}
