package dev.nearway.benchmarks.matching;

import dev.nearway.engine.matching.Fix;

/** One fix of a vehicle. */
record Sighting(String vehicle, Fix fix) {}
