package dev.nearway.benchmarks.fleet;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.simulator.rides.Dispatcher;
import dev.nearway.simulator.rides.Ride;
import dev.nearway.simulator.rides.Taxi;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** In the order of the requests, each gets the idle taxi that is nearest as the crow flies, and keeps it. */
final class StraightLineDispatcher implements Dispatcher {
    private final Network network;
    private final List<Ride> waiting = new ArrayList<>();

    StraightLineDispatcher(Network network) {
        this.network = network;
    }

    @Override
    public void request(Ride ride) {
        waiting.add(ride);
    }

    @Override
    public void dispatch(List<Taxi> taxis) {
        waiting.removeIf(ride -> taxis.stream()
                .filter(taxi -> taxi.ride() == null)
                .sorted(Comparator.comparingDouble(taxi -> metres(taxi.location(), ride.from())))
                .anyMatch(taxi -> taxi.sendTo(ride)));
    }

    private double metres(Location from, Location to) {
        Point one = network.point(from);
        Point other = network.point(to);
        return network.coordinates().distance(one.x(), one.y(), other.x(), other.y());
    }
}
