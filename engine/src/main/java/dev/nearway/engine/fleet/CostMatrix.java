package dev.nearway.engine.fleet;

/**
 * A sparse square matrix, by rows.
 *
 * @param first by row: its first entry. The one after the last row counts the entries
 * @param column by entry
 * @param cost by entry
 * @param changes by entry: 0 or 1. Of two sums with the same cost, that with fewer is the less
 */
record CostMatrix(int size, int[] first, int[] column, long[] cost, byte[] changes) {}
