package dev.nearway.simulator.rides;

import dev.nearway.engine.input.EdgeCosts;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Router;
import dev.nearway.engine.world.Weights;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Plays requests until all are served. Nobody gives up or declines, and a taxi waits where its last ride has ended. */
public final class RideSimulation {
    /** Every rule is asked this often. */
    public static final long STEP_MILLIS = 5000;

    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    private final Network network;
    private final Dispatcher dispatcher;
    private final EdgeCosts costs;
    private final List<Taxi> taxis = new ArrayList<>();
    private final DoubleArrayList waits = new DoubleArrayList();

    /**
     * @param waits seconds from each request to its pickup
     * @param emptyMetres driven without a passenger
     */
    public record Outcome(double[] waits, double emptyMetres) {}

    private RideSimulation(Network network, List<Ride> rides, int fleet, Dispatcher dispatcher) {
        this.network = network;
        this.dispatcher = dispatcher;
        Weights weights = new Weights(network);
        costs = new EdgeCosts(network, (edge, cost) -> {
            weights.set(edge, cost);
            dispatcher.reweigh(edge, cost);
        });
        Router router = new Router(weights);
        Random random = new Random(1);
        for (int number = 1; number <= fleet; number++) {
            taxis.add(new Taxi(
                    "taxi-" + number, rides.get(random.nextInt(rides.size())).to(), weights, router));
        }
    }

    /** @param rides in time order, on a network whose costs are seconds */
    public static Outcome play(Network network, List<Ride> rides, int fleet, Dispatcher dispatcher) {
        RideSimulation simulation = new RideSimulation(network, rides, fleet, dispatcher);
        long last = rides.get(rides.size() - 1).time();
        int requested = 0;
        for (long now = rides.get(0).time(); simulation.waits.size() < rides.size(); now += STEP_MILLIS) {
            if (now > last + LONGEST_WAIT.toMillis()) {
                throw new IllegalStateException(
                        (rides.size() - simulation.waits.size()) + " requests still wait a day after the last");
            }
            for (; requested < rides.size() && rides.get(requested).time() <= now; requested++) {
                dispatcher.request(rides.get(requested));
            }
            simulation.step(now);
        }
        return new Outcome(
                simulation.waits.toDoubleArray(),
                simulation.taxis.stream().mapToDouble(Taxi::emptyMetres).sum());
    }

    private void step(long now) {
        costs.advanceTo(now);
        List<Taxi> free = taxis.stream().filter(taxi -> taxi.freeFrom <= now).toList();
        dispatcher.dispatch(free);
        long units = network.scale().toUnits(STEP_MILLIS / 1000.0);
        for (Taxi taxi : free) {
            Ride ride = taxi.ride();
            double left = ride == null ? -1 : taxi.drive((double) units);
            if (ride != null && left >= 0) {
                long pickup = now + Math.round(STEP_MILLIS * (1 - left / units));
                waits.add((pickup - ride.time()) / 1000.0);
                taxi.carry(ride, pickup);
                dispatcher.pickedUp(ride, taxi);
            }
        }
    }
}
