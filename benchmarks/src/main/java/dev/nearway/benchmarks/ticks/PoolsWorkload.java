package dev.nearway.benchmarks.ticks;

import static java.util.Objects.requireNonNull;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Workload;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.fleet.Pools;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.traveltimes.Trip;
import dev.nearway.engine.world.Target;
import dev.nearway.simulator.Scenario;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What a pool costs beside its searches, and beside a library that solves it afresh. */
record PoolsWorkload(int requests, int vehicles, Schedule schedule) implements Workload {
    static final Workload FULL = new PoolsWorkload(2000, 5000, Schedule.usual(1));

    private static final Question TAXIS = Question.nearest(20, Target.VEHICLES).heading(Direction.TO_QUERY);
    private static final int LIBRARY_RUNS = 3;

    @Override
    public String name() {
        return "pools";
    }

    @Override
    public String description() {
        return "a pool of " + requests + " requests for 20 of " + vehicles
                + " moving vehicles, against the same queries without it";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException {
        Network city = maps.city();
        run(city, out);
        if (maps.file("") != null) {
            List<Location> pickups = maps.trips(city).trips().stream()
                    .map(Trip::from)
                    .limit(requests)
                    .toList();
            out.accept(compare("at real pickups", city, pickups, PointWorkload.fleet(vehicles), true));
        }
    }

    void run(Network city, Consumer<Finding> out) {
        out.accept(compare("usual", city, anywhere(city, requests), PointWorkload.fleet(vehicles), true));
        out.accept(
                compare("ten times", city, anywhere(city, 10 * requests), PointWorkload.fleet(10 * vehicles), false));
        out.accept(compare(
                "quiet",
                city,
                anywhere(city, requests),
                PointWorkload.fleet(vehicles).reportShare(0).changeShare(0),
                false));
        out.accept(compare("none to spare", city, anywhere(city, requests), PointWorkload.fleet(requests), true));
    }

    static List<Location> anywhere(Network city, int count) {
        return PointWorkload.fixed("", "", 0, count, 1).queries(city).values().stream()
                .map(query -> requireNonNull(query.home()))
                .toList();
    }

    private Finding compare(
            String load, Network city, List<Location> pickups, Scenario.Builder fleet, boolean withLibrary) {
        Map<String, StandingQuery> plain = new LinkedHashMap<>();
        Map<String, StandingQuery> pooled = new LinkedHashMap<>();
        for (Location pickup : pickups) {
            String id = "ride-" + plain.size();
            plain.put(id, new StandingQuery.Fixed(pickup, TAXIS));
            pooled.put(id, new StandingQuery.Pooled(new StandingQuery.Fixed(pickup, TAXIS), new PoolTerms("taxis")));
        }
        Cells cells = new Cells(city, Cells.DEFAULT_SIZE);
        PooledProduct product = new PooledProduct(cells, pooled);
        DoubleArrayList libraryMillis = new DoubleArrayList();
        Comparison comparison = PairedRun.run(
                new SimulatedFeed(city, fleet.build()),
                () -> product,
                () -> new Product(cells, plain, answer -> {}),
                schedule,
                (withPool, without) -> {
                    for (int run = 0; withLibrary && run < LIBRARY_RUNS; run++) {
                        libraryMillis.add(timeLibrary(withPool));
                    }
                    return withPool.candidates.size();
                });
        Finding finding = new Finding(name(), comparison.ratio())
                .with("load", load)
                .with("served", product.served.size())
                .with("searchesMs", comparison.baseline().millis())
                .with("withPoolMs", comparison.product().millis())
                .with(
                        "assigningMs",
                        Spread.of(product.millis
                                .subList(schedule.warmUp(), product.millis.size())
                                .toDoubleArray()));
        return finding.with("libraryMs", withLibrary ? Spread.of(libraryMillis.toDoubleArray()) : "");
    }

    private static double timeLibrary(PooledProduct product) {
        long started = System.nanoTime();
        Map<String, String> served = LibraryAssignment.of(product.candidates);
        double millis = (System.nanoTime() - started) / 1e6;
        if (served.size() != product.served.size() || product.costOf(served) != product.costOf(product.served)) {
            throw new IllegalStateException("the product and the library disagree about the best assignment");
        }
        return millis;
    }

    /** The stages {@code search} and {@code fleet}. */
    private static final class PooledProduct implements TickProcessor {
        private final Product searches;
        private final Pools pools = new Pools();
        private final List<Answer.Candidates> offered = new ArrayList<>();
        private final List<Answer.Assigned> assigned = new ArrayList<>();
        private final DoubleArrayList millis = new DoubleArrayList();
        private final Map<String, Neighbors> candidates = new HashMap<>();
        private final Map<String, String> served = new HashMap<>();

        PooledProduct(Cells cells, Map<String, StandingQuery> asked) {
            searches = new Product(cells, asked, answer -> {
                if (answer instanceof Answer.Candidates listed) {
                    offered.add(listed);
                }
            });
        }

        @Override
        public void tick(List<Update> updates) {
            searches.tick(updates);
            long started = System.nanoTime();
            offered.forEach(pools::offer);
            pools.assign(assigned::add);
            millis.add((System.nanoTime() - started) / 1e6);
        }

        @Override
        public void afterTick() {
            searches.afterTick();
            offered.forEach(listed -> candidates.put(listed.query(), listed.neighbors()));
            assigned.forEach(given -> served.compute(
                    given.query(),
                    (query, before) ->
                            given.neighbor() == null ? null : given.neighbor().id()));
            offered.clear();
            assigned.clear();
        }

        long costOf(Map<String, String> assignment) {
            return assignment.entrySet().stream()
                    .mapToLong(pair -> {
                        Neighbors listed = requireNonNull(candidates.get(pair.getKey()));
                        return listed.cost(listed.ids().indexOf(pair.getValue()));
                    })
                    .sum();
        }
    }
}
