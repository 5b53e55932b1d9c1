/**
 * Online map matching: from a vehicle's fixes, one at a time, to the edge that it is on. Start at {@link
 * dev.nearway.engine.matching.MapMatcher}.
 *
 * <p>It is a hidden Markov model whose states are the edges near a fix. Each state also carries a Kalman filter of the
 * vehicle's progress along its edge, since at a fix a second the noise is as long as the step, and the way between two
 * fixes alone says little.
 */
package dev.nearway.engine.matching;
