package dev.nearway.benchmarks.kafka;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Wait;
import dev.nearway.benchmarks.Workload;
import dev.nearway.cli.embedded.LocalReference;
import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Sender;
import dev.nearway.connectors.wire.Format;
import dev.nearway.jobs.decode.ClockSettings;
import dev.nearway.jobs.sink.Delivery;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.IsolationLevel;

/**
 * Positions a second, of the product and of a {@link BareReader}, which read the same backlog. The product runs as
 * {@code run --clock events --until-end} does, with exactly-once output.
 *
 * <p>They take {@link Turns}. The product's lap runs from the moment that a consumer has a tick's first result, committed or not,
 * until it has a later tick's; the bare job's while as many positions reach its last operator.
 *
 * @param warmUp ticks, each with a position of every vehicle
 * @param lap ticks
 */
public record IngestWorkload(int vehicles, int queries, int warmUp, int lap, int laps) implements Workload {
    public static final IngestWorkload FULL = new IngestWorkload(100_000, 1000, 220, 24, 3);

    private static final Duration TICK = Duration.ofSeconds(1);
    private static final ClockSettings CLOCK =
            new ClockSettings(Clock.EVENTS, Duration.ofSeconds(1), Duration.ofMinutes(1), () -> {});

    /** Untimed ticks for each lap. They are in the pipeline when the last one ends, or fill it again. */
    private static final int MARGIN = 10;

    /** Those of them that fill it. */
    private static final int FILLING = 3;

    /** Ticks before the last step, in which all measured speeds expire. */
    private static final int SILENCE = 600;

    @Override
    public String name() {
        return "ingest";
    }

    @Override
    public String description() {
        return "Kafka to Kafka, " + vehicles + " vehicles and " + queries + " queries, beside a bare job";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException, InterruptedException {
        try (Testbed testbed = new Testbed(maps.city(), maps.terminal())) {
            out.accept(compare(testbed, false).withDetail("map", maps.cityName()));
            // A tick of fixes takes longer, and the compiler has done much of its work by now.
            IngestWorkload shorter = new IngestWorkload(vehicles, queries, warmUp / 3, lap, laps);
            out.accept(shorter.compare(testbed, true).withDetail("map", maps.cityName()));
        }
    }

    Finding compare(Testbed testbed, boolean gps) throws IOException, InterruptedException {
        KafkaAccess kafka = testbed.newTopics();
        Map<String, List<String>> answers = fill(kafka, new TaxiFeed(testbed.network(), vehicles, queries, gps));
        return timeInTurns(testbed, kafka, answers)
                .finding(gps ? "ingest-gps" : "ingest")
                .with("answersCompared", answers.size());
    }

    /** Gives the answers at the last tick. */
    Map<String, List<String>> fill(KafkaAccess kafka, TaxiFeed feed) throws IOException {
        try (Sender sender = new Sender(kafka, Format.AVRO)) {
            for (SpecificRecord query : feed.queries()) {
                sender.send(query);
            }
            for (int tick = 0; tick < ticks(); tick++) {
                for (SpecificRecord record : feed.step(tick * TICK.toMillis())) {
                    sender.send(record);
                }
            }
            // After a silence matching starts afresh, so the right answers follow from this step alone.
            for (SpecificRecord record : feed.step((ticks() + SILENCE) * TICK.toMillis())) {
                sender.send(record);
            }
        }
        return feed.answers();
    }

    private int ticks() {
        return warmUp + laps * (lap + MARGIN);
    }

    /** Waits until a job has got through a tick, and says when that was, in epoch milliseconds. */
    private interface Progress {
        long await(int tick) throws InterruptedException;
    }

    private Turns timeInTurns(Testbed testbed, KafkaAccess kafka, Map<String, List<String>> answers)
            throws IOException, InterruptedException {
        List<Long> ends = new CopyOnWriteArrayList<>();
        Progress bare = tick -> {
            Wait.until(() -> ends.size() > tick, ends::size, () -> "the bare job has read " + ends.size() + " ticks");
            return ends.get(tick);
        };
        try (LocalReference<List<Long>> reference = new LocalReference<>(ends);
                Gate ofBare = new Gate();
                Gate ofProduct = new Gate();
                Subscriber subscriber = new Subscriber(kafka, IsolationLevel.READ_UNCOMMITTED)) {
            Progress product = progressOf(subscriber);
            Callable<Turns> turns = () -> {
                Turns taken;
                try {
                    if (warmUp > MARGIN) {
                        Turns.take(ofBare, () -> bare.await(warmUp - MARGIN));
                        Turns.take(ofProduct, () -> product.await(warmUp - MARGIN));
                    }
                    taken = Turns.take(
                            laps,
                            ofProduct,
                            () -> timeLap(product, (int) (subscriber.newestTick() / TICK.toMillis()) + FILLING),
                            ofBare,
                            () -> timeLap(bare, ends.size() + FILLING));
                } finally {
                    // A job that is paused cannot be stopped.
                    ofBare.resume();
                    ofProduct.resume();
                }
                subscriber.awaitAnswers(answers);
                return taken;
            };
            return testbed.runGraph(
                    new BareReader(ofBare.before(kafka), vehicles, reference)::addTo,
                    () -> testbed.runProduct(ofProduct.before(kafka), TICK, CLOCK, Delivery.EXACTLY_ONCE, turns));
        }
    }

    private static Progress progressOf(Subscriber subscriber) {
        return tick -> subscriber.awaitTick(tick * TICK.toMillis());
    }

    /** Gives positions a second. */
    private double timeLap(Progress job, int from) throws InterruptedException {
        if (from + lap >= ticks()) {
            throw new IllegalStateException("the backlog is too short for another lap from the tick " + from);
        }
        long start = job.await(from);
        return 1000.0 * vehicles * lap / Math.max(1, job.await(from + lap) - start);
    }

    /** The product alone. */
    Spread timeProduct(Testbed testbed, KafkaAccess kafka, Map<String, List<String>> answers, String... options)
            throws IOException, InterruptedException {
        try (Subscriber subscriber = new Subscriber(kafka, IsolationLevel.READ_UNCOMMITTED)) {
            Callable<Spread> timing = () -> {
                subscriber.awaitAnswers(answers);
                double[] rates = new double[laps];
                for (int number = 0; number < laps; number++) {
                    rates[number] = timeLap(progressOf(subscriber), warmUp + number * (lap + MARGIN));
                }
                return Spread.of(rates);
            };
            return testbed.runProduct(kafka, TICK, CLOCK, Delivery.EXACTLY_ONCE, timing, options);
        }
    }
}
