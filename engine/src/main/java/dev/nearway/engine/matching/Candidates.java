package dev.nearway.engine.matching;

import java.util.List;

/**
 * A fix and the edges on which it may lie, whatever came before.
 *
 * @param isOnRoad whether the fix lies on the road that the snapper would choose, to within rounding
 */
record Candidates(Projection projection, boolean isOnRoad, List<Candidate> edges) {}
