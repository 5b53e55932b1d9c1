/** Incremental network expansion (Papadias et al., 2003): Dijkstra from the query. The baseline for every other index. */
package dev.nearway.engine.ine;
