package dev.nearway.simulator;

import dev.nearway.engine.network.Network;
import dev.nearway.schemas.Weight;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** Taxis, traffic, places and queries on a network. The same scenario gives the same records. Not thread-safe. */
public final class Simulation {
    private final Scenario scenario;
    private final Fleet fleet;
    private final Traffic traffic;
    private final PlacesAndQueries placesAndQueries;
    private final Trips trips;
    private final FleetQueries fleetQueries;
    private final AtWriter atWriter;
    private final ExternalWeights externalWeights;
    private boolean hasStarted;

    public Simulation(Network network, Scenario scenario) {
        this.scenario = scenario;
        // Each part draws its own numbers, so that more queries or noisier fixes leave the driving as it was.
        SplittableRandom seeds = new SplittableRandom(scenario.seed());
        SimulatedRoads roads = new SimulatedRoads(network, scenario.pace());
        externalWeights = roads.externalWeights();
        fleet = new Fleet(roads, scenario, seeds.split());
        traffic = new Traffic(roads, scenario, seeds.split());
        placesAndQueries = new PlacesAndQueries(roads, scenario, fleet.vehicles(), seeds.split());
        trips = new Trips(roads, scenario, fleet, seeds.split());
        atWriter = scenario.gps()
                ? AtWriter.byGps(network, scenario.gpsNoise(), seeds.nextLong())
                : AtWriter.byEdge(network);
        fleetQueries = new FleetQueries(roads, scenario, seeds.split());
    }

    public Scenario scenario() {
        return scenario;
    }

    /**
     * Has the taxis respect a cost or a closure from elsewhere, if it names its edge and expires, as the simulation's
     * own never do. Any thread may call this.
     */
    public void applyWeight(Weight weight) {
        externalWeights.applyWeight(weight);
    }

    /**
     * Moves on by the scenario's step, and hands out what changed: {@code Place}, {@code Query}, {@code Weight} and
     * {@code Position} records, which the receiver may keep. The first step moves nothing, and hands out every place,
     * query and vehicle.
     *
     * @param time epoch milliseconds. It dates the records, and has no bearing on what happens
     */
    public void step(long time, Consumer<SpecificRecord> out) {
        if (hasStarted) {
            externalWeights.expire(time);
            // Vehicles get here on the costs that held until now.
            fleet.drive();
            traffic.step(time, out);
        } else {
            hasStarted = true;
            placesAndQueries.openPlaces(time, out);
            fleetQueries.openDistricts(time, out);
        }
        placesAndQueries.step(time, out);
        trips.step(time, out);
        fleetQueries.step(time, out);
        fleet.report(time, atWriter, out);
    }
}
