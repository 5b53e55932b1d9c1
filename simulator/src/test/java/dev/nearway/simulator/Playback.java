package dev.nearway.simulator;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.world.Weights;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Weight;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;

/** Steps a simulation, and knows of it only what its records say. */
final class Playback {
    static final Network TOWN = City.generate(600, 3);

    final Network network;
    final Weights weights;
    private final Simulation simulation;
    private List<SpecificRecord> records = List.of();
    private long time;

    Playback(Network network, Scenario.Builder scenario) {
        this.network = network;
        weights = new Weights(network);
        simulation = new Simulation(network, scenario.build());
    }

    /** Afterwards the weights are those that the vehicles drove on: this step's changes apply at the next. */
    List<SpecificRecord> step() {
        for (Weight weight : last(Weight.class)) {
            weights.set(network.findEdge(weight.getEdge()), costOf(weight));
        }
        records = new ArrayList<>();
        time += 1000;
        simulation.step(time, records::add);
        return records;
    }

    <T> List<T> last(Class<T> type) {
        return records.stream().filter(type::isInstance).map(type::cast).toList();
    }

    int costOf(Weight weight) {
        if (weight.getClosed()) {
            return Weights.CLOSED;
        }
        return weight.getCost() == null
                ? network.baseCost(network.findEdge(weight.getEdge()))
                : (int) network.scale().toUnits(weight.getCost());
    }

    Location locate(Position position) {
        return Location.onEdge(
                network.findEdge(position.getAt().getEdge()), position.getAt().getFraction(), true);
    }

    /** The edges that may be driven next. */
    IntStream exits(int edge) {
        return IntStream.range(network.firstEdge(network.head(edge)), network.firstEdge(network.head(edge) + 1))
                .filter(next -> network.continues(edge, next) && weights.cost(next) != Weights.CLOSED);
    }
}
