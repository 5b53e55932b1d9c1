package dev.nearway.benchmarks.ticks;

import static java.util.Objects.requireNonNull;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Workload;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.world.Attributes;
import dev.nearway.engine.world.ObjectFilter;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What it costs that each query has its own bounds, or its own exceptions, against the same filter for all. */
record FiltersWorkload(int queryCount, List<Integer> fleets, Schedule schedule) implements Workload {
    static final Workload FULL = new FiltersWorkload(10_000, List.of(200, 2000, 20_000), Schedule.usual(1));

    private static final int EXCEPTED = 5;
    private static final int MOST_CHECKED = 200;

    @Override
    public String name() {
        return "filters";
    }

    @Override
    public String description() {
        return queryCount + " fixed queries with their own bounds or exceptions, against one filter for all";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException {
        run(maps.city(), out);
    }

    void run(Network city, Consumer<Finding> out) {
        for (int fleet : fleets) {
            Random random = new Random(1);
            Supplier<ObjectFilter> exceptions = () -> ObjectFilter.ANY.except(random.ints(EXCEPTED, 1, fleet + 1)
                    .mapToObj(number -> "taxi-" + number)
                    .toList());
            out.accept(compare(city, fleet, "where", () -> charged(80 * random.nextDouble()), charged(40)));
            out.accept(compare(city, fleet, "except", exceptions, exceptions.get()));
        }
    }

    private static ObjectFilter charged(double least) {
        return ObjectFilter.ANY.where("battery", least, Double.POSITIVE_INFINITY);
    }

    private Finding compare(Network city, int fleet, String filter, Supplier<ObjectFilter> own, ObjectFilter shared) {
        PointWorkload points = PointWorkload.fixed(name(), description(), fleet, queryCount, 1);
        PointScenario plain = points.load(city, "");
        Map<String, StandingQuery> various = filtered(plain.asked(), own);
        Map<String, StandingQuery> alike = filtered(plain.asked(), () -> shared);
        Supplier<List<Update>> feed = plain.feeds().get();
        Comparison comparison = PairedRun.run(
                () -> feed.get().stream().map(FiltersWorkload::withBattery).toList(),
                () -> new Product(plain.cells(), various, answer -> {}),
                () -> new Product(plain.cells(), alike, answer -> {}),
                schedule,
                (one, other) -> check(one, various) + check(other, alike));
        return new Finding(name(), comparison.ratio())
                .with("vehicles", fleet)
                .with("filter", filter)
                .with("ownMs", comparison.product().millis())
                .with("sharedMs", comparison.baseline().millis())
                .with("ticksByPlan", comparison.plans())
                .withDetail("answersCompared", comparison.answersCompared());
    }

    private static Map<String, StandingQuery> filtered(
            Map<String, StandingQuery> asked, Supplier<ObjectFilter> filter) {
        Map<String, StandingQuery> filtered = new LinkedHashMap<>();
        asked.forEach((id, query) -> filtered.put(
                id,
                new StandingQuery.Fixed(
                        requireNonNull(query.home()), query.question().matching(filter.get()))));
        return filtered;
    }

    /** The levels are spread evenly from 0 to 100, and each falls by a point a minute. */
    private static Update withBattery(Update update) {
        if (!(update instanceof Update.PutObject put)) {
            return update;
        }
        double level = Math.floorMod(HashCommon.murmurHash3(put.id().hashCode()) - put.time(), 6_000_000) / 60_000.0;
        return new Update.PutObject(
                put.time(),
                put.target(),
                put.id(),
                put.location(),
                put.tags(),
                Attributes.of(Map.of("battery", level)),
                Update.NEVER,
                null);
    }

    /** The two sides ask different things, so each is held to INE. */
    private static long check(Product product, Map<String, StandingQuery> asked) {
        Planner ine = product.ine();
        List<Map.Entry<String, StandingQuery>> sample =
                asked.entrySet().stream().limit(MOST_CHECKED).toList();
        for (Map.Entry<String, StandingQuery> query : sample) {
            Neighbors expected = ine.nearest(
                    query.getValue().question(), requireNonNull(query.getValue().home()));
            if (!product.neighbors(query.getKey()).hasSameIds(expected)) {
                throw new IllegalStateException("the product and INE disagree about " + query.getKey());
            }
        }
        return sample.size();
    }
}
