package dev.nearway.benchmarks.kafka;

import dev.nearway.cli.embedded.EmbeddedBroker;
import dev.nearway.cli.embedded.EmbeddedFlink;
import dev.nearway.cli.embedded.LiveJob;
import dev.nearway.cli.embedded.StateFolder;
import dev.nearway.cli.process.Terminal;
import dev.nearway.connectors.feeds.ScratchFolder;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.network.Network;
import dev.nearway.jobs.JobSettings;
import dev.nearway.jobs.KafkaJob;
import dev.nearway.jobs.decode.ClockSettings;
import dev.nearway.jobs.options.JobOptions;
import dev.nearway.jobs.sink.Delivery;
import dev.nearway.jobs.sink.Transactions;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.function.CheckedSupplier;
import picocli.CommandLine;

/** A broker, and jobs that run against it one at a time, each on a new Flink and with the defaults of {@code run}. */
public final class Testbed implements AutoCloseable {
    static final String NO_WORLD = "--no-world";

    private static final Duration CHECKPOINT_INTERVAL = Delivery.EXACTLY_ONCE.usualCheckpointInterval();

    private final SharedNetwork shared;
    private final Terminal terminal;
    private final ScratchFolder scratch;
    private final EmbeddedBroker broker;
    private int topicSets;

    public Testbed(Network network, Terminal terminal) throws IOException {
        shared = SharedNetwork.of(network);
        this.terminal = terminal;
        scratch = ScratchFolder.create();
        broker = EmbeddedBroker.start(0, scratch.path());
    }

    Network network() {
        return shared.network();
    }

    public KafkaAccess newTopics() throws IOException {
        KafkaAccess kafka = new KafkaAccess(broker.bootstrapServers(), "bench-" + topicSets++ + ".");
        Topics.ensure(kafka);
        return kafka;
    }

    /** Runs the product for as long as the work takes. */
    public <T> T runProduct(
            KafkaAccess kafka, Duration tick, ClockSettings clock, Delivery delivery, Callable<T> work, String... more)
            throws IOException, InterruptedException {
        // The operators find the network open in this process, and never look for its file.
        JobSettings settings = options(Stream.concat(Stream.of("--tick=" + tick), Stream.of(more))
                        .filter(option -> !option.equals(NO_WORLD))
                        .toArray(String[]::new))
                .settings(shared, scratch.path());
        KafkaJob job = new KafkaJob(
                settings,
                clock,
                kafka,
                Topic.outputs(settings.measuresSpeeds(), settings.publishesLocations()),
                Format.AVRO,
                delivery,
                Transactions.USUAL,
                !List.of(more).contains(NO_WORLD));
        Topics.ensure(kafka, job.outputs());
        return run(
                work,
                (flink, state, done) ->
                        new LiveJob(flink, job, state, delivery.usualCheckpointInterval(), terminal).runUntil(done));
    }

    /** The same for another job. */
    <T> T runGraph(Consumer<StreamExecutionEnvironment> graph, Callable<T> work)
            throws IOException, InterruptedException {
        return run(work, (flink, state, done) -> {
            Configuration checkpoints = new Configuration()
                    .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, CHECKPOINT_INTERVAL)
                    .set(
                            CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                            state.snapshots().toUri().toString());
            CompletableFuture.anyOf(done, flink.submit("baseline", checkpoints, graph))
                    .get();
        });
    }

    private interface Job {
        void runUntil(EmbeddedFlink flink, StateFolder state, CompletableFuture<?> done) throws Exception;
    }

    private <T> T run(Callable<T> work, Job job) throws IOException, InterruptedException {

        ExecutorService worker = Executors.newSingleThreadExecutor();
        try (ScratchFolder folder = ScratchFolder.create();
                StateFolder state = StateFolder.open(folder.path());
                EmbeddedFlink flink = EmbeddedFlink.start(options().parallelism(), 0)) {
            CompletableFuture<T> done = CompletableFuture.supplyAsync(CheckedSupplier.unchecked(work::call), worker);
            job.runUntil(flink, state, done);
            return done.get();
        } catch (IOException | InterruptedException | RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException("the workload failed: " + e.getMessage(), e);
        } finally {
            worker.shutdownNow();
        }
    }

    private static JobOptions options(String... arguments) {
        return CommandLine.populateCommand(new JobOptions(), arguments);
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            broker.close();
        }
    }
}
