package dev.nearway.benchmarks.ticks;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Workload;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.planner.IndexKind;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Whether {@code auto} keeps up with the best fixed index: each gets a short trial run, and the best is compared with it. */
record IndexesWorkload(List<PointScenario.Source> sources, Duration trialRunLimit) implements Workload {
    @Override
    public String name() {
        return "indexes";
    }

    @Override
    public String description() {
        return "auto against the best fixed index, on each workload of point queries";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException {
        for (PointScenario.Source source : sources) {
            PointScenario scenario = source.load(maps);
            Supplier<List<Update>> feed = scenario.feeds().get();
            List<List<Update>> ticks =
                    Stream.generate(feed).limit(scenario.schedule().warmUp()).toList();
            Map<IndexKind, Double> trialRuns = new EnumMap<>(IndexKind.class);
            IndexKind.REAL.forEach(index -> trialRuns.put(index, trialRun(scenario, index, ticks)));
            IndexKind best = Collections.min(trialRuns.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            Comparison comparison = scenario.against(best);
            Finding finding = new Finding(name(), comparison.ratio())
                    .with("on", source.name())
                    .with("autoMs", comparison.product().millis())
                    .with("ticksByPlan", comparison.plans())
                    .with("best", best.label())
                    .with("bestMs", comparison.baseline().millis());
            trialRuns.forEach((index, millis) -> finding.with(index.label(), millis.isInfinite() ? "-" : millis));
            out.accept(finding);
        }
    }

    /** The mean of the later half of the ticks that it got through, the first apart. Infinite if there are none. */
    private double trialRun(PointScenario scenario, IndexKind index, List<List<Update>> ticks) {
        long deadline = System.nanoTime() + trialRunLimit.toNanos();
        int[] answers = {0};
        DoubleArrayList millis = new DoubleArrayList();
        try {
            Product product = scenario.product(index, answer -> {
                if (++answers[0] % 64 == 0 && System.nanoTime() > deadline) {
                    throw new CancellationException();
                }
            });
            ticks.forEach(tick -> millis.add(PairedRun.time(product, tick)));
        } catch (CancellationException e) {
            // Its time is up.
        }
        return millis.size() < 2
                ? Double.POSITIVE_INFINITY
                : Spread.of(millis.subList(millis.size() / 2, millis.size()).toDoubleArray())
                        .mean();
    }
}
