package dev.nearway.engine.matching;

/**
 * An edge as seen from a fix.
 *
 * @param fraction of the edge's point that is nearest to the fix
 * @param along metres from the edge's tail to abreast of the fix: below 0 or above its length beyond its ends
 * @param across metres from there to the fix
 * @param agreement the cosine of the angle between the heading and the edge, and 1 without a heading
 */
record Candidate(int edge, double fraction, double along, double across, double distance, double agreement) {}
