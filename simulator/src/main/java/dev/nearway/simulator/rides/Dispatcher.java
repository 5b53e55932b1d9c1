package dev.nearway.simulator.rides;

import java.util.List;

/** A rule for who takes which ride. */
public interface Dispatcher {
    /** An edge has another cost, or {@link Weights#CLOSED}. */
    default void reweigh(int edge, int cost) {}

    void request(Ride ride);

    /** Sends taxis on their way, or stops them. It is given all that have no passenger. */
    void dispatch(List<Taxi> taxis);

    default void pickedUp(Ride ride, Taxi taxi) {}
}
