package dev.nearway.simulator;

/** One taxi, which the {@link Fleet} moves. */
final class Vehicle {
    final String id;
    final boolean isLarge;
    boolean isBusy;

    /** Edges in driving order. A change of plan replaces the array. */
    int[] route;

    /** The index in the route of the edge that it is on. */
    int leg;

    double fraction;

    /** Counts the destinations that it has reached or given up. */
    int ridesEnded;

    /** It reports when this reaches 1. */
    double reportDue;

    Vehicle(String id, boolean isLarge, int edge) {
        this.id = id;
        this.isLarge = isLarge;
        route = new int[] {edge};
    }

    int edge() {
        return route[leg];
    }

    int legsAhead() {
        return route.length - 1 - leg;
    }

    /** Takes a route that starts with the edge that it is on. */
    void follow(int[] newRoute) {
        route = newRoute;
        leg = 0;
    }
}
