package dev.nearway.engine.search;

/**
 * A cheapest way from one location to another.
 *
 * @param edges in driving order, including those that the ends stand on; empty from a vertex to itself
 * @param cost units
 */
public record Itinerary(int[] edges, long cost) {}
