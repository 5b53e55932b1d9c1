package dev.nearway.simulator.rides;

import dev.nearway.engine.input.EdgeCosts;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Router;
import dev.nearway.engine.search.ShortestPath;
import dev.nearway.engine.snap.Components;
import dev.nearway.engine.traveltimes.Trip;
import dev.nearway.engine.world.Weights;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** Makes one day's requests of a log of trips, by laying its days over each other. */
public final class Demand {
    private static final int MINUTE_MILLIS = 60_000;

    private Demand() {}

    /**
     * In time order, without those that would lead a taxi off the connected roads. Logs give the minute, so the requests are
     * spread over theirs. Each ride takes what the network's costs say at its request.
     */
    public static List<Ride> onOneDay(List<Trip> trips, Network network, ZonedDateTime day) {
        Random random = new Random(1);
        List<Trip> moved = trips.stream()
                .map(trip -> new Trip(
                        sameTimeOn(day, trip.start()) + random.nextInt(MINUTE_MILLIS),
                        trip.seconds(),
                        trip.from(),
                        trip.to(),
                        trip.metres()))
                .sorted(Comparator.comparingLong(Trip::start))
                .toList();
        Predicate<Location> isConnected = connectedIn(network);
        Weights weights = new Weights(network);
        EdgeCosts costs = new EdgeCosts(network, weights::set);
        Router router = new Router(weights);
        List<Ride> rides = new ArrayList<>();
        for (Trip trip : moved) {
            costs.advanceTo(trip.start());
            ShortestPath way = isConnected.test(trip.from()) && isConnected.test(trip.to())
                    ? router.route(trip.from(), trip.to())
                    : null;
            if (way != null) {
                long millis = Math.round(1000 * network.scale().toCost(way.cost()));
                rides.add(new Ride("ride-" + (rides.size() + 1), trip.start(), trip.from(), trip.to(), millis));
            }
        }
        return rides;
    }

    private static long sameTimeOn(ZonedDateTime day, long time) {
        return day.with(Instant.ofEpochMilli(time)
                        .atZone(day.getZone())
                        .toLocalTime()
                        .truncatedTo(ChronoUnit.MINUTES))
                .toInstant()
                .toEpochMilli();
    }

    private static Predicate<Location> connectedIn(Network network) {
        BitSet edges = new BitSet();
        BitSet vertices = new BitSet();
        for (int edge : Components.edgesOfLargest(network)) {
            edges.set(edge);
            vertices.set(network.head(edge));
        }
        return at -> at.isVertex() ? vertices.get(at.vertex()) : edges.get(at.edge());
    }
}
