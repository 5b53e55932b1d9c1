package dev.nearway.benchmarks;

import dev.nearway.engine.network.Network;

/** A job of work for the product and a baseline. */
interface Workload {
    String name();

    String description();

    /** Throws if the two disagree about an answer. */
    Comparison run(Network city);
}
