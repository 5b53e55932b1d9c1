package dev.nearway.benchmarks.ticks;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Spread;
import dev.nearway.engine.planner.Plan;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The outcome of a {@link PairedRun}.
 *
 * @param ticksByPlan in how many of the timed ticks the product had each plan
 */
record Comparison(
        Measurement product,
        Measurement baseline,
        long answersCompared,
        double updatesPerTick,
        Map<Plan, Integer> ticksByPlan) {
    /** A side's time for a tick, and the heap that it holds after the warm-up, the shared network not counted. */
    record Measurement(Spread millis, double megabytes) {}

    /** How many times faster the product's median tick is. */
    double ratio() {
        return baseline.millis().median() / product.millis().median();
    }

    String plans() {
        return describe(ticksByPlan);
    }

    /** Such as "catchments 54, expansion 6". */
    static String describe(Map<Plan, Integer> ticksByPlan) {
        return ticksByPlan.entrySet().stream()
                .sorted(Map.Entry.<Plan, Integer>comparingByValue().reversed())
                .map(plan -> plan.getKey().label() + " " + plan.getValue())
                .collect(Collectors.joining(", "));
    }

    Finding finding(String workload, String map) {
        return new Finding(workload, ratio())
                .with("map", map)
                .with("productMs", product.millis())
                .with("baselineMs", baseline.millis())
                .with("productMB", product.megabytes())
                .with("baselineMB", baseline.megabytes())
                .with("ticksByPlan", plans())
                .withDetail(
                        "ratioOfMeans",
                        baseline.millis().mean() / product.millis().mean())
                .withDetail("answersCompared", answersCompared)
                .withDetail("updatesPerTick", updatesPerTick);
    }
}
