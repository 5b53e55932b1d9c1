package dev.nearway.benchmarks.ticks;

import dev.nearway.benchmarks.Workload;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The workloads of this package, at the sizes that docs/performance.md gives. */
public final class TickWorkloads {
    private static final List<PointScenario.Source> POINTS = List.of(
            PointWorkload.ambulance(100_000),
            PointWorkload.drivers(100_000),
            PointWorkload.statewide(10_000),
            PointWorkload.dispatch(20_000),
            PointWorkload.quiet(20_000),
            new StandsWorkload());

    public static final Workload INDEXES = new IndexesWorkload(POINTS, Duration.ofSeconds(4));

    public static final Workload PLANS = PlansWorkload.FULL;

    public static final Workload FILTERS = FiltersWorkload.FULL;
    public static final Workload POOLS = PoolsWorkload.FULL;
    public static final Workload COVERAGE = CoverageWorkload.FULL;
    public static final Workload MARGIN = new MarginWorkload();

    public static final List<Workload> USUAL = Stream.<Workload>concat(
                    POINTS.stream(),
                    Stream.of(
                            new RoutesWorkload(1000),
                            new UnorderedWorkload("unordered", 1000, 10),
                            new UnorderedWorkload("unordered-50", 200, 50)))
            .toList();

    private TickWorkloads() {}
}
