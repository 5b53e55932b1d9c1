package dev.nearway.cli.soak;

import java.util.ArrayList;
import java.util.stream.Collectors;
import java.util.function.Consumer;
import dev.nearway.jobs.output.Delivery;
import java.time.Duration;
import dev.nearway.cli.embedded.EmbeddedBroker;
import java.nio.file.Files;
import java.io.IOException;
import dev.nearway.connectors.kafka.KafkaAccess;
import java.util.List;
import java.nio.file.Path;
import java.util.Properties;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import dev.nearway.connectors.wire.Topic;
import org.apache.kafka.common.TopicPartition;

import java.io.File;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Runs a {@link SoakFeed} twice: once in peace, and once through a job that is killed in every {@link Round}. */
public final class Soak {
    /** Steps that a job is given before it has shown that it is at work. */
    private static final int WAKING_STEPS = 3;

    /** Steps that are left after the last kill. */
    private static final int LAST_STEPS = 10;

    private static final Duration STEP_PAUSE = Duration.ofMillis(40);
    private static final String UNDISTURBED = "undisturbed.";

    private final Path folder;
    private final boolean killsBroker;
    private final Delivery delivery;
    private final Consumer<String> progress;
    private final List<Round> rounds;
    private final Round.Layout lastLayout;
    private final SoakFeed feed;
    private int sent;

    /**
     * @param folder empty. It takes the topics, the state and each job's messages
     * @param killsBroker whether the broker is embedded in the job's process, and so dies with it
     */
    public Soak(long seed, int kills, boolean killsBroker, Delivery delivery, Path folder, Consumer<String> progress) {
        this.folder = folder;
        this.killsBroker = killsBroker;
        this.delivery = delivery;
        this.progress = progress;
        SplittableRandom random = new SplittableRandom(seed);
        rounds = Round.plan(kills, random);
        lastLayout = Round.Layout.draw(random);
        feed = new SoakFeed(
                seed, rounds.stream().mapToInt(round -> WAKING_STEPS + round.steps()).sum() + LAST_STEPS);
    }

    public record Outcome(Transcript undisturbed, Transcript disturbed) {}

    public Outcome run() throws IOException, InterruptedException {
        feed.network().write(folder.resolve("city.nearway"));
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, folder.resolve("kafka"))) {
            Transcript undisturbed = runUndisturbed(new KafkaAccess(broker.bootstrapServers(), UNDISTURBED));
            progress.accept("An undisturbed run of " + feed.size() + " ticks gives " + undisturbed.size() + " records.");
            List<String> brokerOptions =
                    List.of(killsBroker ? "--kafka-port=0" : "--bootstrap-servers=" + broker.bootstrapServers());
            for (int number = 1; number <= rounds.size(); number++) {
                play(number, brokerOptions);
            }
            if (!killsBroker) {
                return new Outcome(undisturbed, finish(broker));
            }
            // The rest of the feed must be in the dead job's topics before the last one looks where they end.
            try (EmbeddedBroker revived = EmbeddedBroker.start(0, state().resolve("kafka"))) {
                return new Outcome(undisturbed, finish(revived));
            }
        }
    }

    private Transcript runUndisturbed(KafkaAccess kafka) throws IOException, InterruptedException {
        feed.send(kafka, 0, feed.size());
        return runToEnd("undisturbed", kafka, Round.Layout.PLAIN, List.of());
    }

    private Transcript finish(EmbeddedBroker broker) throws IOException, InterruptedException {
        KafkaAccess kafka = new KafkaAccess(broker.bootstrapServers(), KafkaAccess.DEFAULT_PREFIX);
        feed.send(kafka, sent, feed.size());
        return runToEnd("last", kafka, lastLayout, disturbedOptions());
    }

    private Transcript runToEnd(String name, KafkaAccess kafka, Round.Layout layout, List<String> options)
            throws IOException, InterruptedException {
        List<String> topics = List.of(
                "--until-end", "--bootstrap-servers=" + kafka.bootstrapServers(), "--topic-prefix=" + kafka.topicPrefix());
        try (JobProcess job = start(name, List.of(layout.options(), options, topics))) {
            job.awaitEnd();
            job.setbacks().forEach(progress);
        }
        return Transcript.read(kafka);
    }

    private void play(int number, List<String> brokerOptions) throws IOException, InterruptedException {
        Round round = rounds.get(number - 1);
        List<String> checkpoints = List.of("--checkpoint-interval=" + (round.kind() == Round.Kind.EARLY ? "5m" : "100ms"));
        try (JobProcess job =
                start("kill-" + number, List.of(round.layout().options(), disturbedOptions(), brokerOptions, checkpoints))) {
            KafkaAccess kafka = new KafkaAccess(job.awaitStart(), KafkaAccess.DEFAULT_PREFIX);
            if (round.kind() == Round.Kind.STARTING) {
                send(kafka, WAKING_STEPS, Duration.ZERO);
            } else {
                wake(job, kafka, round.kind() == Round.Kind.USUAL);
                send(kafka, round.steps(), STEP_PAUSE);
            }
            Thread.sleep(round.delay().toMillis());
            job.kill();
            progress.accept("Kill %d of %d, %s, with %d of %d ticks sent (%s)"
                    .formatted(number, rounds.size(), round.kind(), sent, feed.size(), round.layout()));
            job.setbacks().forEach(progress);
        }
        FileUtils.deleteDirectory(folder.resolve("tmp").toFile());
    }

    /** Returns when the job has written an answer to new input, and has taken a checkpoint if it is to. */
    private void wake(JobProcess job, KafkaAccess kafka, boolean takesCheckpoints)
            throws IOException, InterruptedException {
        Set<Path> earlier = checkpoints();
        Properties properties = kafka.clientProperties();
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
        var results = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        try {
            results.assign(results.partitionsFor(kafka.name(Topic.RESULTS)).stream()
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList());
            results.endOffsets(results.assignment()).forEach(results::seek);
            send(kafka, WAKING_STEPS, Duration.ZERO);
            job.await("write an answer", () -> !results.poll(Duration.ofMillis(50)).isEmpty());
        } finally {
            results.close(CloseOptions.timeout(Duration.ZERO));
        }
        job.await("take a checkpoint", () -> !takesCheckpoints || !earlier.containsAll(checkpoints()));
    }

    /** The complete ones. Folders come and go meanwhile, which {@link File} takes calmly. */
    private Set<Path> checkpoints() {
        return Stream.of(state().resolve("snapshots").toFile())
                .flatMap(Soak::children)
                .flatMap(Soak::children)
                .map(File::toPath)
                .filter(checkpoint -> Files.exists(checkpoint.resolve("_metadata")))
                .collect(Collectors.toSet());
    }

    private static Stream<File> children(File folder) {
        return Stream.ofNullable(folder.listFiles()).flatMap(Stream::of);
    }

    private void send(KafkaAccess kafka, int steps, Duration pause) throws IOException, InterruptedException {
        feed.send(kafka, sent, sent + steps, pause);
        sent += steps;
    }

    private List<String> disturbedOptions() {
        return List.of("--state-dir=" + state(), "--delivery=" + delivery.label());
    }

    private Path state() {
        return folder.resolve("state");
    }

    private JobProcess start(String name, List<List<String>> options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("--network=" + folder.resolve("city.nearway"), "--web-port=0"));
        arguments.addAll(SoakFeed.JOB_OPTIONS);
        options.forEach(arguments::addAll);
        return new JobProcess(arguments, folder.resolve(name + ".log"));
    }
}
