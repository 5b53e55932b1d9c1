package dev.nearway.benchmarks.kafka;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Spread;
import java.io.IOException;
import java.time.Duration;
import java.util.stream.IntStream;

/**
 * The rates of the product and of a bare job that take turns, a lap each while the other is paused, so that both meet the same
 * machine. Each is one long run, since a new Flink keeps the JIT compiler busy on one core for many seconds.
 *
 * @param ratio of each of the product's laps to the bare job's lap before it
 */
record Turns(Spread product, Spread bare, Spread ratio) {
    /** In which a paused job works off what it has read. */
    private static final Duration DRAINING = Duration.ofMillis(1500);

    /** Gives its rate. It is called on an empty pipeline, and must let that fill before it starts the clock. */
    interface Lap {
        double run() throws IOException, InterruptedException;
    }

    static Turns take(int laps, Gate ofProduct, Lap product, Gate ofBare, Lap bare)
            throws IOException, InterruptedException {
        double[] products = new double[laps];
        double[] bares = new double[laps];
        for (int lap = 0; lap < laps; lap++) {
            bares[lap] = take(ofBare, bare);
            products[lap] = take(ofProduct, product);
        }
        return new Turns(
                Spread.of(products),
                Spread.of(bares),
                Spread.of(IntStream.range(0, laps)
                        .mapToDouble(lap -> products[lap] / bares[lap])
                        .toArray()));
    }

    static double take(Gate gate, Lap lap) throws IOException, InterruptedException {
        gate.resume();
        double rate = lap.run();
        gate.pause();
        Thread.sleep(DRAINING.toMillis());
        return rate;
    }

    Finding finding(String workload) {
        return new Finding(workload, ratio.median())
                .with("productPerSecond", product)
                .with("barePerSecond", bare)
                .withDetail("ratioByLap", ratio);
    }
}
