package dev.nearway.engine.matching;

/**
 * Where a vehicle's receiver says that it is.
 *
 * @param time epoch milliseconds
 * @param x in the network's coordinates, as is {@code y}
 * @param heading degrees clockwise from north, or NaN if unknown
 */
public record Fix(long time, double x, double y, double heading) {
    boolean hasHeading() {
        return !Double.isNaN(heading);
    }
}
