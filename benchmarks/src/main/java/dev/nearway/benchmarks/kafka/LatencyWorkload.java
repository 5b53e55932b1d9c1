package dev.nearway.benchmarks.kafka;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Wait;
import dev.nearway.benchmarks.Workload;
import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Sender;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.jobs.decode.ClockSettings;
import dev.nearway.jobs.sink.Delivery;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.IsolationLevel;

/**
 * How long it takes under the wall clock from the {@code send} of a position until a {@code read_committed} consumer has decoded the
 * result that shows it. The positions are those of {@link Probes}, among a fleet that reports once a second, spread evenly.
 *
 * @param warmUp laps of five seconds at most
 */
public record LatencyWorkload(int vehicles, int queries, int warmUp, Duration timed) implements Workload {
    public static final LatencyWorkload FULL = new LatencyWorkload(20_000, 2000, 12, Duration.ofSeconds(30));

    /** The settings that docs/performance.md gives for the least latency. */
    static final Settings QUICKEST =
            new Settings("latency", Duration.ofMillis(100), Duration.ofMillis(50), Delivery.AT_LEAST_ONCE);

    private static final Settings DEFAULTS =
            new Settings("latency-exactly-once", Duration.ofSeconds(1), Duration.ofSeconds(1), Delivery.EXACTLY_ONCE);

    private static final long STEP_MILLIS = 1000;
    private static final int STEPS_A_LAP = 5;

    record Settings(String name, Duration tick, Duration lateness, Delivery delivery) {
        /** The ratio is this over the 99th percentile. */
        long goalMillis() {
            return 2 * tick.toMillis() + lateness.toMillis();
        }
    }

    @Override
    public String name() {
        return "latency";
    }

    @Override
    public String description() {
        return vehicles + " positions a second and " + queries + " queries, from a position's send to its result";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException, InterruptedException {
        try (Testbed testbed = new Testbed(maps.city(), maps.terminal())) {
            out.accept(measure(testbed, QUICKEST).withDetail("map", maps.cityName()));
            out.accept(measure(testbed, DEFAULTS).withDetail("map", maps.cityName()));
        }
    }

    Finding measure(Testbed testbed, Settings settings) throws IOException, InterruptedException {
        KafkaAccess kafka = testbed.newTopics();
        TaxiFeed feed = new TaxiFeed(testbed.network(), vehicles, queries, false);
        Probes probes = new Probes(testbed.network());
        ClockSettings clock = new ClockSettings(Clock.WALL, settings.lateness(), Duration.ofMinutes(1), null);
        try (Subscriber subscriber = new Subscriber(kafka, IsolationLevel.READ_COMMITTED, probes);
                Sender sender = new Sender(kafka, Format.AVRO)) {
            double[] millis = testbed.runProduct(kafka, settings.tick(), clock, settings.delivery(), () -> {
                for (SpecificRecord query : feed.queries()) {
                    sender.send(query);
                }
                probes.register(sender);
                subscriber.awaitAny();
                double[] latencies = play(feed, sender, probes, kafka);
                subscriber.awaitAnswers(feed.answers());
                return latencies;
            });
            double p99 = Spread.quantile(0.99, millis);
            return new Finding(settings.name(), settings.goalMillis() / p99)
                    .with("tickMs", settings.tick().toMillis())
                    .with("latenessMs", settings.lateness().toMillis())
                    .with("p50Ms", (long) Spread.quantile(0.5, millis))
                    .with("p99Ms", (long) p99)
                    .with("maxMs", (long) Spread.quantile(1, millis))
                    .with("positionsTimed", millis.length)
                    .with("answersCompared", queries);
        }
    }

    /** The load goes on until the last timed position has come through. */
    private double[] play(TaxiFeed feed, Sender sender, Probes probes, KafkaAccess kafka) throws Exception {
        AtomicBoolean isOver = new AtomicBoolean();
        FutureTask<Void> probing = new FutureTask<>(() -> {
            try (Sender own = new Sender(kafka, Format.AVRO)) {
                probes.drive(own, isOver::get);
            }
            return null;
        });
        new Thread(probing, "nearway-probes").start();
        Pace fleet = new Pace(feed, sender);
        try {
            WarmUp.untilCompiled(() -> fleet.steps(STEPS_A_LAP), warmUp);
            long from = System.currentTimeMillis();
            fleet.steps((int) timed.toSeconds());
            long to = System.currentTimeMillis();
            Wait.until(
                    () -> fleet.steps(1) > 0 && probes.areShownUntil(to),
                    () -> 0,
                    () -> "no result shows a probe's position");
            return probes.latencies(from, to);
        } finally {
            isOver.set(true);
            probing.get();
        }
    }

    /** Each record is dated by the schedule, so a sender that falls behind does not lighten a tick. */
    private static final class Pace {
        private final TaxiFeed feed;
        private final Sender sender;
        private long start = System.currentTimeMillis();

        Pace(TaxiFeed feed, Sender sender) {
            this.feed = feed;
            this.sender = sender;
        }

        /** Gives how many records it sent. */
        int steps(int count) throws IOException, InterruptedException {
            int sent = 0;
            for (int step = 0; step < count; step++, start += STEP_MILLIS) {
                List<SpecificRecord> records = feed.step(start);
                for (int i = 0; i < records.size(); i++, sent++) {
                    long due = start + STEP_MILLIS * i / records.size();
                    TimeUnit.MILLISECONDS.sleep(due - System.currentTimeMillis());
                    RecordTimes.set(records.get(i), due);
                    sender.send(records.get(i));
                }
            }
            return sent;
        }
    }
}
