/** What every index shares: the question, the answer, and the parts of a Dijkstra search. */
package dev.nearway.engine.search;
