package dev.nearway.benchmarks.kafka;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Wait;
import dev.nearway.benchmarks.Workload;
import dev.nearway.cli.embedded.LocalReference;
import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.network.Network;
import dev.nearway.jobs.decode.ClockSettings;
import dev.nearway.jobs.sink.Delivery;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;

/**
 * Changed answers a second, each a result and a split, of the product and of a {@link BareWriter} of the same records. The product
 * runs as {@code run --clock events} does, with exactly-once output. They take {@link Turns}.
 *
 * @param warmUp laps at most
 * @param lap answers
 */
public record AnswersWorkload(int vehicles, int queries, int warmUp, int lap, int laps) implements Workload {
    public static final AnswersWorkload FULL = new AnswersWorkload(200, 100_000, 16, 400_000, 5);

    private static final ClockSettings CLOCK =
            new ClockSettings(Clock.EVENTS, Duration.ofSeconds(1), Duration.ofMinutes(1), null);

    /** So many answers go round in the bare job. They fit in the processor's cache, as records do that have just been made. */
    private static final int REPEATED = 2000;

    @Override
    public String name() {
        return "answers";
    }

    @Override
    public String description() {
        return "ambulance from Kafka to Kafka, beside a bare job that only writes the same records";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException, InterruptedException {
        try (Testbed testbed = new Testbed(maps.city(), maps.terminal())) {
            out.accept(compare(testbed).withDetail("map", maps.cityName()));
        }
    }

    PacedFeed feed(Network network, KafkaAccess kafka) throws IOException {
        return new PacedFeed(new TaxiFeed(network, vehicles, queries, false), kafka);
    }

    Finding compare(Testbed testbed) throws IOException, InterruptedException {
        KafkaAccess kafka = testbed.newTopics();
        try (Gate ofProduct = new Gate();
                PacedFeed feed = feed(testbed.network(), kafka)) {
            Callable<Finding> work = () -> {
                Turns turns;
                try {
                    Turns.take(ofProduct, () -> WarmUp.untilCompiled(() -> timeLap(feed::play, feed.written), warmUp));
                    turns = timeInTurns(testbed, feed, ofProduct);
                } finally {
                    ofProduct.resume();
                }
                try (Subscriber subscriber = new Subscriber(kafka, IsolationLevel.READ_COMMITTED)) {
                    // The subscriber has seen no earlier result, and gets one for a new record of a query.
                    feed.repeatCheckedQueries();
                    feed.play(lap);
                    Map<String, List<String>> answers = feed.finish();
                    subscriber.awaitAnswers(answers);
                    return turns.finding(name()).with("answersCompared", answers.size());
                }
            };
            return testbed.runProduct(ofProduct.before(kafka), PacedFeed.TICK, CLOCK, Delivery.EXACTLY_ONCE, work);
        }
    }

    private Turns timeInTurns(Testbed testbed, PacedFeed feed, Gate ofProduct)
            throws IOException, InterruptedException {
        KafkaAccess kafka = testbed.newTopics();
        try (Gate ofBare = new Gate();
                var records = new LocalReference<>(copyFor(kafka, feed.written));
                WrittenRecords written = new WrittenRecords(kafka)) {
            Progress bare = results -> {
                long goal = written.results() + results;
                Wait.until(() -> written.results() >= goal, written::results, () -> "the bare job writes nothing");
            };
            return testbed.runGraph(new BareWriter(ofBare.before(kafka), records)::addTo, () -> {
                try {
                    Turns.take(ofBare, () -> WarmUp.untilCompiled(() -> timeLap(bare, written), warmUp));
                    return Turns.take(
                            laps,
                            ofProduct,
                            () -> timeLap(feed::play, feed.written),
                            ofBare,
                            () -> timeLap(bare, written));
                } finally {
                    ofBare.resume();
                }
            });
        }
    }

    /** The product's newest results and splits for other topics, mixed as it has sent them. */
    private static List<ProducerRecord<byte[], byte[]>> copyFor(KafkaAccess kafka, WrittenRecords product) {
        List<ProducerRecord<byte[], byte[]>> copies = new ArrayList<>();
        for (Topic topic : List.of(Topic.RESULTS, Topic.SPLITS)) {
            String name = kafka.name(topic);
            product.last(topic, REPEATED)
                    .forEach(sent -> copies.add(new ProducerRecord<>(name, sent.key(), sent.value())));
        }
        Collections.shuffle(copies, new Random(1));
        return copies;
    }

    /** Waits until a job has written so many more results. */
    private interface Progress {
        void await(long results) throws IOException, InterruptedException;
    }

    /** Gives answers a second. What was held up in the pause goes out first, and is not timed. */
    private double timeLap(Progress job, WrittenRecords written) throws IOException, InterruptedException {
        job.await(lap / 2);
        long start = System.nanoTime();
        long before = written.results();
        job.await(lap);
        return 1e9 * (written.results() - before) / (System.nanoTime() - start);
    }
}
