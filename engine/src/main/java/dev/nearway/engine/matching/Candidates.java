package dev.nearway.engine.matching;

import dev.nearway.engine.network.Location;
import java.util.List;

/** A fix and the edges on which it may lie, whatever came before. */
public final class Candidates {
    private final Fix fix;
    private final Location snapped;
    private final List<Candidate> edges;

    Candidates(Fix fix, Location snapped, List<Candidate> edges) {
        this.fix = fix;
        this.snapped = snapped;
        this.edges = edges;
    }

    Fix fix() {
        return fix;
    }

    /** The snapper's choice. */
    Location snapped() {
        return snapped;
    }

    List<Candidate> edges() {
        return edges;
    }
}
