/**
 * The static road network. Users see <em>vertices</em> and <em>edges</em>; searches see the <em>nodes</em> and
 * <em>arcs</em> of a {@link dev.nearway.engine.network.Graph}, in which banned turns no longer exist.
 */
package dev.nearway.engine.network;
