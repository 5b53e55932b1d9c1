package dev.nearway.benchmarks.kafka;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Workload;
import dev.nearway.connectors.kafka.KafkaAccess;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The product's side of {@link IngestWorkload}, beside itself with {@code --no-world}. */
public record WorldWorkload(IngestWorkload ingest) implements Workload {
    public static final WorldWorkload FULL = new WorldWorkload(new IngestWorkload(100_000, 1000, 60, 20, 4));

    private static final int PAIRS = 4;

    @Override
    public String name() {
        return "world";
    }

    @Override
    public String description() {
        return "Kafka to Kafka, " + ingest.vehicles() + " vehicles, with and without publishing the world for servers";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException, InterruptedException {
        try (Testbed testbed = new Testbed(maps.city(), maps.terminal())) {
            KafkaAccess kafka = testbed.newTopics();
            Map<String, List<String>> answers =
                    ingest.fill(kafka, new TaxiFeed(testbed.network(), ingest.vehicles(), ingest.queries(), false));
            // One run of each warms the JVM up. In the pairs that follow, each side comes first as often as last.
            double[][] rates = new double[2][1 + PAIRS];
            for (int run = 0; run < 2 + 2 * PAIRS; run++) {
                int side = (run + 1) / 2 % 2;
                String[] options = side == 0 ? new String[0] : new String[] {Testbed.NO_WORLD};
                // The mean, since a whole world is not written in every lap.
                rates[side][run / 2] =
                        ingest.timeProduct(testbed, kafka, answers, options).mean();
            }
            // The machine's speed drifts, so each run is compared with its neighbour alone.
            double[] ratios = IntStream.rangeClosed(1, PAIRS)
                    .mapToDouble(pair -> rates[0][pair] / rates[1][pair])
                    .toArray();
            out.accept(new Finding(name(), Spread.of(ratios).median())
                    .with("withPerSecond", Spread.of(Arrays.copyOfRange(rates[0], 1, 1 + PAIRS)))
                    .with("withoutPerSecond", Spread.of(Arrays.copyOfRange(rates[1], 1, 1 + PAIRS)))
                    .withDetail("ratioByPair", ratios)
                    .withDetail("map", maps.cityName()));
        }
    }
}
