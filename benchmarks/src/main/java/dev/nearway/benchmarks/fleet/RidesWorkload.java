package dev.nearway.benchmarks.fleet;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Workload;
import dev.nearway.benchmarks.charts.Axis;
import dev.nearway.benchmarks.charts.Chart;
import dev.nearway.cli.options.NetworkOptions;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.traveltimes.Learning;
import dev.nearway.engine.traveltimes.TripSample;
import dev.nearway.simulator.rides.Demand;
import dev.nearway.simulator.rides.Ride;
import dev.nearway.simulator.rides.RideSimulation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Three rules of dispatch on the same day of real requests. It simulates, and times nothing. */
public final class RidesWorkload implements Workload {
    private static final List<Integer> FLEETS = List.of(200, 250, 350);
    private static final ZonedDateTime WEDNESDAY = ZonedDateTime.of(2014, 5, 7, 0, 0, 0, 0, ZoneId.of("Europe/Lisbon"));
    private static final Chart.Lines WAITS = new Chart.Lines(
            "rides",
            "The wait for a taxi, on a day of real requests",
            Axis.linear("taxis"),
            Axis.log("mean wait in minutes, log scale"));

    @Override
    public String name() {
        return "rides";
    }

    @Override
    public String description() {
        return "the nearest taxi by straight line, the nearest by road and a pool, on real requests and learned costs";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException {
        Path map = maps.file("osm/porto.osm.pbf");
        if (map == null) {
            maps.terminal().say("rides is left out: it needs the real map and trips of --data");
            return;
        }
        Network typical = NetworkOptions.open(map, maps.terminal()).network();
        TripSample sample = maps.trips(typical);
        Network learned = Learning.of(typical, sample, WEDNESDAY.getZone(), (stage, steps) -> () -> {})
                .network();
        List<Ride> rides = Demand.onOneDay(sample.trips(), learned, WEDNESDAY);
        for (int fleet : FLEETS) {
            compare(learned, rides, fleet).forEach(out);
        }
    }

    static List<Finding> compare(Network network, List<Ride> rides, int fleet) {
        Map<String, RideSimulation.Outcome> outcomes = new LinkedHashMap<>();
        outcomes.put("straight line", RideSimulation.play(network, rides, fleet, new StraightLineDispatcher(network)));
        outcomes.put("by road", RideSimulation.play(network, rides, fleet, new RoadDispatcher(network)));
        for (int k : new int[] {10, 50}) {
            outcomes.put("pool, k = " + k, RideSimulation.play(network, rides, fleet, new PoolDispatcher(network, k)));
        }
        double baseline = Spread.of(outcomes.values().iterator().next().waits()).mean();
        return outcomes.entrySet().stream()
                .map(rule -> finding(rule.getKey(), fleet, rule.getValue(), baseline))
                .toList();
    }

    private static Finding finding(String rule, int fleet, RideSimulation.Outcome outcome, double baseline) {
        double mean = Spread.of(outcome.waits()).mean();
        return new Finding("rides", baseline / mean)
                .with("taxis", fleet)
                .with("rule", rule)
                .with("meanWaitSeconds", mean)
                .with("p90WaitSeconds", Spread.quantile(0.9, outcome.waits()))
                .with("longestWaitSeconds", Spread.quantile(1, outcome.waits()))
                .with("emptyKm", outcome.emptyMetres() / 1000)
                .withDetail("rides", outcome.waits().length)
                .plot(WAITS.point(rule, fleet, mean / 60));
    }
}
