package dev.nearway.benchmarks.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Shape;
import dev.nearway.engine.traveltimes.Trip;
import dev.nearway.simulator.City;
import dev.nearway.simulator.rides.Demand;
import dev.nearway.simulator.rides.Ride;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RidesWorkloadTest {
    @Test
    void eachRuleGivesTheWaitsThatCanBeWorkedOutByHand() {
        // The one taxi starts at c, where both rides end, and each edge takes 100 s.
        //
        // a ── b ── c
        NetworkBuilder builder = new NetworkBuilder(Coordinates.PLANAR, Metric.TIME);
        int[] vertices = IntStream.range(0, 3)
                .map(i -> builder.addVertex("abc".substring(i, i + 1), 1000 * i, 0))
                .toArray();
        for (int i = 0; i < 2; i++) {
            builder.addOpposite(builder.addEdge("e" + i, vertices[i], vertices[i + 1], 100, Shape.STRAIGHT), 100);
        }
        Network road = builder.build();
        Function<String, Location> at = id -> Location.atVertex(road.findVertex(id));
        List<Ride> rides = List.of(
                new Ride("far", 0, at.apply("a"), at.apply("c"), 200_000),
                new Ride("near", 10_000, at.apply("b"), at.apply("c"), 100_000));

        assertThat(RidesWorkload.compare(road, rides, 1))
                .map(finding -> Stream.of("rule", "meanWaitSeconds", "emptyKm")
                        .map(finding.figures()::get)
                        .toList())
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-6, Double.class)
                .isEqualTo(List.of(
                        List.of("straight line", (200 + 490) / 2.0, 3.0),
                        List.of("by road", (200 + 490) / 2.0, 3.0),
                        List.of("pool, k = 10", (90 + 400) / 2.0, 3.0),
                        List.of("pool, k = 50", (90 + 400) / 2.0, 3.0)));
    }

    @Test
    void theTripsOfAllDaysFallOnOneAndEveryRuleServesThem() {
        Network city = City.generate(400, 1);
        Random random = new Random(1);
        ZonedDateTime day = ZonedDateTime.of(2026, 1, 7, 0, 0, 0, 0, ZoneId.of("Europe/Lisbon"));
        Supplier<Location> anywhere =
                () -> Location.onEdge(random.nextInt(city.edgeCount()), random.nextDouble(), false);
        List<Trip> trips = IntStream.range(0, 100)
                .mapToObj(i -> new Trip(
                        day.minusDays(5L * i)
                                .plusHours(8)
                                .plusMinutes(i % 30)
                                .toInstant()
                                .toEpochMilli(),
                        60,
                        anywhere.get(),
                        anywhere.get(),
                        0))
                .toList();

        List<Ride> rides = Demand.onOneDay(trips, city, day);

        long eight = day.plusHours(8).toInstant().toEpochMilli();
        assertThat(rides)
                .hasSizeGreaterThan(80)
                .map(Ride::time)
                .isSorted()
                .allMatch(time -> time >= eight && time < eight + 1_800_000);
        assertThat(RidesWorkload.compare(city, rides, 8))
                .hasSize(4)
                .allMatch(finding -> finding.figures().get("rides").equals(rides.size()));
    }
}
