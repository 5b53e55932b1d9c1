/** How well fixes are put on roads: map matching beside nearest-edge snapping. */
package dev.nearway.benchmarks.matching;
