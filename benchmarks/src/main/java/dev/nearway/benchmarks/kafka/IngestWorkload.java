package dev.nearway.benchmarks.kafka;

import static java.util.Objects.requireNonNull;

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
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.IsolationLevel;

/**
 * Positions a second, of the product and of a {@link BareJob}, which read the same backlog. The product runs as
 * {@code run --clock events --until-end} does, with exactly-once output.
 *
 * <p>Each side is one long run, since a new Flink keeps the JIT compiler busy on one core for many seconds. After the
 * warm-up they take turns, a lap each while the other is paused, so that both meet the same machine. A lap is timed with
 * the pipeline full: the product's from the moment that a consumer has one tick's results, committed or not, until
 * it has a later tick's; the bare job's while as many positions reach its last operator.
 *
 * @param warmUp ticks, each with a position of every vehicle
 * @param lap ticks
 */
public record IngestWorkload(int vehicles, int queries, int warmUp, int lap, int laps) implements Workload {
    public static final IngestWorkload FULL = new IngestWorkload(100_000, 1000, 150, 10, 5);

    private static final Duration TICK = Duration.ofSeconds(1);
    private static final ClockSettings CLOCK =
            new ClockSettings(Clock.EVENTS, Duration.ofSeconds(1), Duration.ofMinutes(1), () -> {});

    /** Untimed ticks between laps, and after the last. They are in the pipeline when a lap ends, or fill it again. */
    private static final int MARGIN = 6;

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
            out.accept(compare(testbed, true).withDetail("map", maps.cityName()));
        }
    }

    Finding compare(Testbed testbed, boolean gps) throws IOException, InterruptedException {
        KafkaAccess kafka = testbed.newTopics();
        Map<String, List<String>> answers = fill(kafka, new TaxiFeed(testbed.network(), vehicles, queries, gps));
        Rates rates = timeInTurns(testbed, kafka, answers);
        return new Finding(gps ? "ingest-gps" : "ingest", rates.product.median() / rates.bare.median())
                .with("productPerSecond", rates.product)
                .with("barePerSecond", rates.bare)
                .with("answersCompared", answers.size());
    }

    /** Gives the answers at the last tick. */
    Map<String, List<String>> fill(KafkaAccess kafka, TaxiFeed feed) throws IOException {
        try (Sender sender = new Sender(kafka, Format.AVRO)) {
            for (SpecificRecord query : feed.queries()) {
                sender.send(query);
            }
            for (int tick = 0; tick < startOf(laps); tick++) {
                for (SpecificRecord record : feed.step(tick * TICK.toMillis())) {
                    sender.send(record);
                }
            }
            // After a silence matching starts afresh, so the right answers follow from this step alone.
            for (SpecificRecord record : feed.step((startOf(laps) + SILENCE) * TICK.toMillis())) {
                sender.send(record);
            }
        }
        return feed.answers();
    }

    private record Rates(Spread product, Spread bare) {}

    /** Waits until a job has got through a tick. */
    private interface Progress {
        void await(int tick) throws InterruptedException;
    }

    private Rates timeInTurns(Testbed testbed, KafkaAccess kafka, Map<String, List<String>> answers)
            throws IOException, InterruptedException {
        List<Long> ends = new CopyOnWriteArrayList<>();
        Progress bare = tick -> Wait.until(
                () -> ends.size() > tick, ends::size, () -> "the bare job has read " + ends.size() + " ticks");
        try (LocalReference<List<Long>> reference = new LocalReference<>(ends);
                Gate ofBare = new Gate();
                Gate ofProduct = new Gate();
                Subscriber subscriber = new Subscriber(kafka, IsolationLevel.READ_UNCOMMITTED)) {
            Progress product = tick -> subscriber.awaitTick(tick * TICK.toMillis());
            Callable<Rates> turns = () -> {
                try {
                    takeTurn(ofBare, bare, 0, warmUp - MARGIN);
                    takeTurn(ofProduct, product, 0, warmUp - MARGIN);
                    for (int number = 0; number < laps; number++) {
                        takeTurn(ofBare, bare, startOf(number), startOf(number) + lap);
                        takeTurn(ofProduct, product, startOf(number), startOf(number) + lap);
                    }
                } finally {
                    // A job that is paused cannot be stopped.
                    ofBare.resume();
                    ofProduct.resume();
                }
                return new Rates(productRate(subscriber, answers), perSecond(ends::get));
            };
            return testbed.runGraph(
                    new BareJob(ofBare.before(kafka), vehicles, reference)::addTo,
                    () -> testbed.runProduct(ofProduct.before(kafka), TICK, CLOCK, Delivery.EXACTLY_ONCE, turns));
        }
    }

    /** Lets a job run up to a tick, and then gives it the time to work off what it has read beyond. */
    private static void takeTurn(Gate gate, Progress job, int from, int to) throws InterruptedException {
        gate.resume();
        job.await(from);
        long started = System.nanoTime();
        job.await(to);
        gate.pause();
        TimeUnit.NANOSECONDS.sleep((System.nanoTime() - started) * MARGIN / Math.max(MARGIN, to - from));
    }

    /** The product alone. */
    Spread timeProduct(Testbed testbed, KafkaAccess kafka, Map<String, List<String>> answers, String... options)
            throws IOException, InterruptedException {
        try (Subscriber subscriber = new Subscriber(kafka, IsolationLevel.READ_UNCOMMITTED)) {
            return testbed.runProduct(
                    kafka, TICK, CLOCK, Delivery.EXACTLY_ONCE, () -> productRate(subscriber, answers), options);
        }
    }

    private Spread productRate(Subscriber subscriber, Map<String, List<String>> answers) throws InterruptedException {
        subscriber.awaitAnswers(answers);
        NavigableMap<Long, LongList> arrivals = subscriber.arrivals();
        return perSecond(tick ->
                Collections.max(requireNonNull(arrivals.get(tick * TICK.toMillis()), "a timed tick has no results")));
    }

    /** The tick from whose end a lap is timed. */
    private int startOf(int lapNumber) {
        return warmUp + lapNumber * (lap + MARGIN);
    }

    private Spread perSecond(IntToLongFunction endOfTick) {
        return Spread.of(IntStream.range(0, laps)
                .map(this::startOf)
                .mapToLong(from -> endOfTick.applyAsLong(from + lap) - endOfTick.applyAsLong(from))
                .mapToDouble(millis -> 1000.0 * vehicles * lap / Math.max(1, millis))
                .toArray());
    }
}
