/**
 * Made-up input for demos, tests and benchmarks: a {@link dev.nearway.simulator.City} of any size, and a {@link
 * dev.nearway.simulator.Simulation} of taxis, traffic and queries on any network. The seed decides everything.
 */
package dev.nearway.simulator;
