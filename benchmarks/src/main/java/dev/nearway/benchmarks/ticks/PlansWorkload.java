package dev.nearway.benchmarks.ticks;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Workload;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.planner.Plan;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Target;
import dev.nearway.simulator.Scenario;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Where the plan {@code sgrid} wins: a few queries that follow vehicles, under it and its rivals, and under {@code auto}.
 * All get the same ticks in turn.
 */
record PlansWorkload(int vehicles, List<Integer> queryCounts, int ticks) implements Workload {
    static final Workload FULL = new PlansWorkload(200, List.of(1, 3, 10, 30), 150);

    private static final List<Plan> RIVALS = List.of(Plan.EXPANSION, Plan.DESCENT, Plan.SGRID);
    private static final List<Double> CHANGE_SHARES = List.of(0.0, 0.0001, 0.001);

    @Override
    public String name() {
        return "plans";
    }

    @Override
    public String description() {
        return "a few queries that follow " + vehicles + " vehicles, under single plans and under auto";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException {
        run(maps.city(), out);
    }

    void run(Network city, Consumer<Finding> out) {
        // A rehearsal, since so few searches leave the code uncompiled for long.
        compare(city, Collections.max(queryCounts), CHANGE_SHARES.get(1));
        CHANGE_SHARES.forEach(share -> queryCounts.forEach(queries -> out.accept(compare(city, queries, share))));
    }

    private Finding compare(Network city, int queries, double changeShare) {
        Scenario fleet = PointWorkload.fleet(vehicles).changeShare(changeShare).build();
        PointScenario scenario = new PointWorkload(
                        name(), description(), fleet, Question.nearest(10, Target.VEHICLES), queries, true, 1)
                .load(city, "");
        List<Product> sides = Stream.concat(RIVALS.stream().map(List::of), Stream.of(Plan.of(IndexKind.AUTO)))
                .map(plans -> new Product(scenario.cells(), IndexKind.AUTO, plans, scenario.asked(), answer -> {}))
                .toList();
        Product auto = sides.get(RIVALS.size());
        double[][] millis = new double[sides.size()][ticks];
        Map<Plan, Integer> ticksByPlan = new EnumMap<>(Plan.class);
        Supplier<List<Update>> feed = scenario.feeds().get();
        for (int tick = -ticks; tick < ticks; tick++) {
            List<Update> updates = feed.get();
            for (int side = 0; side < sides.size(); side++) {
                millis[side][Math.max(0, tick)] = PairedRun.time(sides.get(side), updates);
            }
            if (tick >= 0) {
                auto.plans().forEach(plan -> ticksByPlan.merge(plan, 1, Integer::sum));
            }
        }
        for (String query : scenario.asked().keySet()) {
            if (!sides.stream().allMatch(side -> side.neighbors(query).hasSameIds(auto.neighbors(query)))) {
                throw new IllegalStateException("the plans disagree about " + query);
            }
        }
        double[] medians =
                Stream.of(millis).mapToDouble(side -> Spread.of(side).median()).toArray();
        double best = Arrays.stream(medians, 0, RIVALS.size()).min().orElseThrow();
        Finding finding = new Finding(name(), best / medians[RIVALS.size()])
                .with("queries", queries)
                .with("changedEdgesPercent", 100 * changeShare);
        RIVALS.forEach(plan -> finding.with(plan.label() + "Ms", medians[RIVALS.indexOf(plan)]));
        return finding.with("autoMs", medians[RIVALS.size()]).with("ticksByPlan", Comparison.describe(ticksByPlan));
    }
}
