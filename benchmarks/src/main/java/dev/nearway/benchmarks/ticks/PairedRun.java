package dev.nearway.benchmarks.ticks;

import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.ticks.Comparison.Measurement;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.planner.Plan;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.lang.management.ManagementFactory;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;
import java.util.stream.Stream;

/** Plays the same ticks to two processors in turn, on one thread. */
final class PairedRun {

    private PairedRun() {}

    /**
     * @param agreement compares the two's current answers, and counts them or throws. It runs before and after the timing.
     */
    static <P extends TickProcessor, B extends TickProcessor> Comparison run(
            Supplier<List<Update>> feed,
            Supplier<P> newProduct,
            Supplier<B> newBaseline,
            Schedule schedule,
            ToLongBiFunction<P, B> agreement) {
        List<List<Update>> warmUp =
                Stream.generate(feed).limit(schedule.warmUp()).toList();
        long empty = heapInUse();
        P product = newProduct.get();
        warmUp.forEach(product::pass);
        long withProduct = heapInUse();
        B baseline = newBaseline.get();
        warmUp.subList(0, schedule.warmUp() - 1).forEach(baseline::pass);
        time(baseline, warmUp.get(schedule.warmUp() - 1));
        long withBoth = heapInUse();
        long compared = agreement.applyAsLong(product, baseline);

        DoubleArrayList productMillis = new DoubleArrayList();
        DoubleArrayList baselineMillis = new DoubleArrayList();
        long updateCount = 0;
        Map<Plan, Integer> ticksByPlan = new EnumMap<>(Plan.class);
        for (int tick = 1; tick <= schedule.timed(); tick++) {
            List<Update> updates = feed.get();
            updateCount += updates.size();
            productMillis.add(time(product, updates));
            product.plans().forEach(plan -> ticksByPlan.merge(plan, 1, Integer::sum));
            if (tick % schedule.baselineEvery() == 0) {
                baselineMillis.add(time(baseline, updates));
            } else {
                baseline.pass(updates);
            }
        }
        compared += agreement.applyAsLong(product, baseline);
        return new Comparison(
                new Measurement(Spread.of(productMillis.toDoubleArray()), (withProduct - empty) / 1e6),
                new Measurement(Spread.of(baselineMillis.toDoubleArray()), (withBoth - withProduct) / 1e6),
                compared,
                (double) updateCount / schedule.timed(),
                ticksByPlan);
    }

    static double time(TickProcessor processor, List<Update> updates) {
        long started = System.nanoTime();
        processor.tick(updates);
        long nanos = System.nanoTime() - started;
        processor.afterTick();
        return nanos / 1e6;
    }

    private static long heapInUse() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
