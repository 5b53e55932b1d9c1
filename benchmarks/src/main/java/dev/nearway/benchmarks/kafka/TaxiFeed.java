package dev.nearway.benchmarks.kafka;

import dev.nearway.connectors.updates.Resolver;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.input.VehicleMatcher;
import dev.nearway.engine.input.WorldBuilder;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.snap.Components;
import dev.nearway.engine.world.World;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Direction;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Target;
import dev.nearway.schemas.Weight;
import dev.nearway.simulator.Scenario;
import dev.nearway.simulator.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** Simulated taxis and traffic, fixed queries for the 10 taxis that get there first, and the right answers to them. */
public final class TaxiFeed {
    private static final int K = 10;
    private static final int MOST_CHECKED = 5000;
    private static final double GPS_NOISE_METRES = 5;
    private static final double MAX_SNAP = 100;

    private final Network network;
    private final Simulation simulation;
    private final List<Query> queries = new ArrayList<>();
    private final List<SpecificRecord> weights = new ArrayList<>();
    private List<SpecificRecord> lastStep = List.of();

    public TaxiFeed(Network network, int vehicles, int queryCount, boolean gps) {
        this.network = network;
        Scenario.Builder scenario =
                Scenario.builder().vehicles(vehicles).places(0).queries(0).changeShare(0.001);
        simulation = new Simulation(
                network, scenario.gps(gps).gpsNoise(gps ? GPS_NOISE_METRES : 0).build());
        Random random = new Random(1);
        int[] edges = Components.edgesOfLargest(network);
        for (int i = 1; i <= queryCount; i++) {
            queries.add(fixedQuery(i, 0, network.edgeId(edges[random.nextInt(edges.length)]), random.nextDouble()));
        }
    }

    public static Query fixedQuery(int number, long time, String edge, double fraction) {
        return Query.newBuilder()
                .setId("query-" + number)
                .setTime(time)
                .setTarget(Target.VEHICLES)
                .setDirection(Direction.TO_QUERY)
                .setAt(At.newBuilder().setEdge(edge).setFraction(fraction).build())
                .setK(K)
                .build();
    }

    /** Dated 0. */
    public List<Query> queries() {
        return queries;
    }

    /** A second of driving: some weights, and a position of every taxi. The receiver may give them later times. */
    public List<SpecificRecord> step(long time) {
        lastStep = new ArrayList<>();
        simulation.step(time, lastStep::add);
        lastStep.stream().filter(Weight.class::isInstance).forEach(weights::add);
        return lastStep;
    }

    /** The positions of the last step once more, dated later. They change no answer, and move the event clock on. */
    List<SpecificRecord> repeat(long time) {
        List<SpecificRecord> positions =
                lastStep.stream().filter(Position.class::isInstance).toList();
        positions.forEach(position -> RecordTimes.set(position, time));
        return positions;
    }

    /** The first few thousand, which lie anywhere as all do. */
    List<Query> checkedQueries() {
        return queries.subList(0, Math.min(queries.size(), MOST_CHECKED));
    }

    /** For each of those, the ids that the library's INE lists after the last step. */
    public Map<String, List<String>> answers() {
        Resolver resolver = new Resolver(SharedNetwork.of(network), MAX_SNAP);
        WorldBuilder moment = new WorldBuilder(new VehicleMatcher(SharedNetwork.of(network), MAX_SNAP));
        Stream.concat(weights.stream(), lastStep.stream().filter(Position.class::isInstance))
                .forEach(record -> resolver.resolve(record, 0).forEach(moment::add));
        World world = moment.world(network, moment.newest(), Duration.ofDays(1));
        Planner ine = new Planner(world, SharedNetwork.of(network).cells(Cells.DEFAULT_SIZE), IndexKind.INE);
        ine.applyChanges();
        Map<String, List<String>> answers = new HashMap<>();
        for (Query query : checkedQueries()) {
            var asked = (StandingQuery.Fixed)
                    ((Update.PutQuery) resolver.resolve(query, 0).get(0)).query();
            answers.put(query.getId(), ine.nearest(asked.question(), asked.at()).ids());
        }
        return answers;
    }
}
