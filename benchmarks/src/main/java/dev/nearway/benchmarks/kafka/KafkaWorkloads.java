package dev.nearway.benchmarks.kafka;

import dev.nearway.benchmarks.Workload;
import java.time.Duration;
import java.util.List;

/** The workloads of this package, at the sizes that docs/performance.md gives. */
public final class KafkaWorkloads {
    public static final List<Workload> ALL = List.of(
            new IngestWorkload(100_000, 1000, 150, 10, 5),
            new LatencyWorkload(20_000, 2000, Duration.ofSeconds(1), 60));

    private KafkaWorkloads() {}
}
