package dev.nearway.engine.matching;

import java.util.List;

/**
 * A fix and the edges on which it may lie, whatever came before.
 *
 * @param xScale metres in a unit of x at the fix
 * @param maxMetres within which the snapper finds an edge for it
 * @param isOnRoad whether the fix lies on the road that the snapper would choose, to within rounding
 */
public record Candidates(Fix fix, double xScale, double maxMetres, boolean isOnRoad, List<Candidate> edges) {}
