package dev.nearway.simulator.rides;

import dev.nearway.engine.network.Location;

/**
 * A request, and the drive with the passenger that follows the pickup.
 *
 * @param time epoch milliseconds
 * @param millis how long that drive takes
 */
public record Ride(String id, long time, Location from, Location to, long millis) {}
