package dev.nearway.simulator;

import dev.nearway.engine.Engine;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Over;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Query;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** The requests of a pool, and districts with the ambulances that cover them. */
final class FleetQueries {
    private static final int AMBULANCES = 3;
    /** The radius covers this share of the districts before there is any traffic. */
    private static final double COVERED_AT_FIRST = 0.9;

    private static final Duration SWITCH_COST = Duration.ofSeconds(15);

    private final SimulatedRoads roads;
    private final Scenario scenario;
    private final SplittableRandom random;
    private final AtWriter atWriter;
    private final Deque<String> requests = new ArrayDeque<>();
    private final List<Location> ambulances = new ArrayList<>();
    private long requested;

    FleetQueries(SimulatedRoads roads, Scenario scenario, SplittableRandom random) {
        this.roads = roads;
        this.scenario = scenario;
        this.random = random;
        atWriter = AtWriter.byEdge(roads.network());
    }

    void openDistricts(long time, Consumer<SpecificRecord> out) {
        if (scenario.districts() == 0) {
            return;
        }
        Engine engine = new Engine(roads.network(), IndexKind.AUTO);
        while (ambulances.size() < AMBULANCES) {
            ambulances.add(somewhere());
            engine.put(
                    Target.VEHICLES,
                    "ambulance-" + ambulances.size(),
                    ambulances.get(ambulances.size() - 1),
                    Tags.NONE);
        }
        Question nearest = Question.nearest(1, Target.VEHICLES).heading(Direction.TO_QUERY);
        long[] costs = new long[scenario.districts()];
        for (int i = 0; i < costs.length; i++) {
            Location district = somewhere();
            Neighbors found = engine.nearest(nearest, district);
            costs[i] = found.size() == 0 ? 0 : found.cost(0);
            out.accept(new Place("district-" + (i + 1), time, at(district), false, List.of("district"), false));
        }
        Arrays.sort(costs);
        out.accept(vehiclesTo("cover", "ambulance", time)
                .setOver(Over.newBuilder().setAnyOf(List.of("district")).build())
                .setRadius(Math.ceil(roads.network().scale().toCost(costs[(int) (COVERED_AT_FIRST * costs.length)])))
                .build());
    }

    void step(long time, Consumer<SpecificRecord> out) {
        long life = scenario.queryLife().toMillis();
        // So many end in a step, on average, that each lives as long as a point query does.
        double ending = life == 0 || requests.isEmpty()
                ? 0
                : (double) requests.size() * scenario.step().toMillis() / life + random.nextDouble();
        for (; ending >= 1 && !requests.isEmpty(); ending--) {
            out.accept(PlacesAndQueries.removal(requests.remove(), time));
        }
        while (requests.size() < scenario.pooled()) {
            requests.add("ride-" + ++requested);
            out.accept(vehiclesTo(requests.getLast(), "free", time)
                    .setAt(at(somewhere()))
                    .setK(scenario.k())
                    .setOrdered(false)
                    .setPool("taxis")
                    .setSwitchCost(roads.costIn(SWITCH_COST))
                    .build());
        }
        for (int i = 0; i < ambulances.size(); i++) {
            out.accept(new Position(
                    "ambulance-" + (i + 1), time, at(ambulances.get(i)), false, List.of("ambulance"), false));
        }
    }

    private static Query.Builder vehiclesTo(String id, String tag, long time) {
        return Query.newBuilder()
                .setId(id)
                .setTime(time)
                .setTarget(dev.nearway.schemas.Target.VEHICLES)
                .setDirection(dev.nearway.schemas.Direction.TO_QUERY)
                .setAllOf(List.of(tag));
    }

    private Location somewhere() {
        return Location.onEdge(roads.randomEdge(random), random.nextInt(1, 100) / 100.0, false);
    }

    private At at(Location location) {
        return atWriter.locate(location.edge(), location.fraction());
    }
}
