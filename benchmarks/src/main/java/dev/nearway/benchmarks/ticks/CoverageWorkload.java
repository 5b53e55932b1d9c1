package dev.nearway.benchmarks.ticks;

import static java.util.Objects.requireNonNull;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Workload;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.PlaceFilter;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A coverage against a fixed query at each of its places, and a reverse query for every vehicle against one for a single vehicle. */
record CoverageWorkload(int places, int vehicles, Schedule schedule) implements Workload {
    static final Workload FULL = new CoverageWorkload(10_000, 200, Schedule.usual(1));

    private static final Question NEAREST = Question.nearest(1, Target.VEHICLES).heading(Direction.TO_QUERY);
    private static final int SECONDS = 240;

    @Override
    public String name() {
        return "coverage";
    }

    @Override
    public String description() {
        return places + " places and " + vehicles
                + " moving vehicles: coverage against fixed queries, and many reverse queries against one";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException {
        run(maps.city(), out);
    }

    void run(Network city, Consumer<Finding> out) {
        Question twoInTime = NEAREST.listing(2).within(city.scale().toUnits(SECONDS));
        Map<String, StandingQuery> fixed = new TreeMap<>();
        PoolsWorkload.anywhere(city, places)
                .forEach(at -> fixed.put("place-" + fixed.size(), new StandingQuery.Fixed(at, twoInTime)));
        Map<String, StandingQuery> coverage = Map.of("cover", new StandingQuery.Coverage(PlaceFilter.ALL, twoInTime));
        out.accept(finding("coverage", compare(city, fixed, coverage, fixed, (covered, each) -> {
            List<String> gaps = fixed.keySet().stream()
                    .filter(id -> each.neighbors(id).size() < 2)
                    .toList();
            return agree(((Answer.Gaps) covered.answer("cover")).gaps().equals(gaps));
        })));

        Map<String, StandingQuery> reverse = IntStream.rangeClosed(1, vehicles)
                .mapToObj(number -> "taxi-" + number)
                .collect(Collectors.toMap(id -> id, id -> new StandingQuery.Reverse(PlaceFilter.ALL, id, NEAREST)));
        Map<String, StandingQuery> one = Map.of("taxi-1", requireNonNull(reverse.get("taxi-1")));
        out.accept(finding(
                vehicles + " reverse",
                compare(
                        city,
                        fixed,
                        reverse,
                        one,
                        (all, single) -> agree(all.neighbors("taxi-1").hasSameIds(single.neighbors("taxi-1"))))));
    }

    private static long agree(boolean areEqual) {
        if (!areEqual) {
            throw new IllegalStateException("the two sides disagree about the places");
        }
        return 1;
    }

    private Comparison compare(
            Network city,
            Map<String, StandingQuery> atPlaces,
            Map<String, StandingQuery> asked,
            Map<String, StandingQuery> baseline,
            ToLongBiFunction<Product, Product> agreement) {
        Cells cells = new Cells(city, Cells.DEFAULT_SIZE);
        List<Update> opening = new ArrayList<>();
        atPlaces.forEach((id, query) ->
                opening.add(new Update.PutObject(0, Target.PLACES, id, requireNonNull(query.home()), Tags.NONE)));
        SimulatedFeed moves =
                new SimulatedFeed(city, PointWorkload.fleet(vehicles).build());
        opening.addAll(moves.get());
        return PairedRun.run(
                Stream.iterate(opening, last -> moves.get()).iterator()::next,
                () -> new Product(cells, asked, answer -> {}),
                () -> new Product(cells, baseline, answer -> {}),
                schedule,
                agreement);
    }

    private Finding finding(String asked, Comparison comparison) {
        return new Finding(name(), comparison.ratio())
                .with("asked", asked)
                .with("productMs", comparison.product().millis())
                .with("baselineMs", comparison.baseline().millis());
    }
}
