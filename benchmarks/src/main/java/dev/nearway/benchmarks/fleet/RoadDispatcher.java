package dev.nearway.benchmarks.fleet;

import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.simulator.rides.Ride;
import dev.nearway.simulator.rides.Taxi;
import java.util.ArrayList;
import java.util.List;

/** In the order of the requests, each gets the idle taxi that reaches it soonest, and keeps it. */
final class RoadDispatcher extends EngineDispatcher {
    private final List<Ride> waiting = new ArrayList<>();

    RoadDispatcher(Network network) {
        super(network);
    }

    @Override
    public void request(Ride ride) {
        waiting.add(ride);
    }

    @Override
    public void dispatch(List<Taxi> taxis) {
        taxis.stream().filter(taxi -> taxi.ride() == null).forEach(this::offer);
        waiting.removeIf(ride -> {
            Neighbors nearest = engine.nearest(TAXIS, ride.from());
            return nearest.size() > 0 && withdraw(nearest.id(0)).sendTo(ride);
        });
    }
}
