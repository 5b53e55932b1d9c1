package dev.nearway.cli.embedded;

import dev.nearway.cli.process.Terminal;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.engine.BadInputException;
import dev.nearway.jobs.KafkaJob;
import dev.nearway.jobs.sink.LostOutputException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;

/** The Kafka job on an {@link EmbeddedFlink}: started from the state folder's newest snapshot, and stopped with a new one. */
public final class LiveJob {
    private static final Duration WATCH_INTERVAL = Duration.ofSeconds(1);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(30);
    private static final Duration LONGEST_RESTART_DELAY = Duration.ofSeconds(10);

    private final EmbeddedFlink flink;
    private final KafkaAccess kafka;
    private final StateFolder state;
    private final Terminal terminal;
    private final CompletableFuture<?> ended;
    private boolean isKafkaAway;

    public LiveJob(
            EmbeddedFlink flink, KafkaJob job, StateFolder state, Duration checkpointInterval, Terminal terminal) {
        this.flink = flink;
        kafka = job.kafka();
        this.state = state;
        this.terminal = terminal;
        Configuration configuration = new Configuration()
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, checkpointInterval)
                .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, FlinkPaths.of(state.snapshots()))
                .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
                .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, Integer.MAX_VALUE)
                .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF, LONGEST_RESTART_DELAY)
                .set(
                        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        state.newestSnapshot().ifPresent(snapshot -> {
            terminal.say("Resuming from " + snapshot);
            configuration.set(StateRecoveryOptions.SAVEPOINT_PATH, FlinkPaths.of(snapshot));
        });
        ended = flink.submit("Nearway", configuration, job::addTo);
    }

    /** Waits for the future, telling of restarts and outages meanwhile. It throws if either that or the job fails. */
    public void runUntil(CompletableFuture<?> done) throws IOException, InterruptedException, ExecutionException {
        runUntil(done, () -> {});
    }

    /** The same, doing something more every second. */
    public void runUntil(CompletableFuture<?> done, Runnable meanwhile)
            throws IOException, InterruptedException, ExecutionException {
        CompletableFuture<?> either = CompletableFuture.anyOf(done, ended);
        state.announce(flink.jobAddress());
        long lastTold = 0;
        try (BrokerWatch brokers = new BrokerWatch(kafka)) {
            while (!isDoneWithin(either, WATCH_INTERVAL)) {
                meanwhile.run();
                brokers.news().ifPresent(terminal::say);
                isKafkaAway = brokers.isAway();
                if (flink.replaceLostTaskManager()) {
                    terminal.say("Flink's TaskManager has ended, and another is started. NEARWAY_LOG=error shows why.");
                }
                Optional<EmbeddedFlink.Restart> restart = flink.lastRestart();
                if (restart.isPresent() && restart.get().time() > lastTold) {
                    lastTold = restart.get().time();
                    terminal.say("The job restarts from its last checkpoint: "
                            + restart.get().cause());
                }
            }
        }
        if (ended.isDone()) {
            ended.get();
            throw new IOException("the job was ended from outside");
        }
    }

    /** Commits all output so far, and saves the state. A job that is still starting is given time to get there. */
    public void stop() throws IOException, InterruptedException {
        String cause;
        try {
            if (!isKafkaAway && stopsInTime()) {
                return;
            }
            cause = isKafkaAway ? "Kafka is away" : "it is not running";
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof LostOutputException loss) {
                throw loss;
            } else if (failure.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            cause = EmbeddedFlink.rootMessage(failure);
        }
        throw new IOException(
                "the job could not be stopped cleanly, and will resume from its last checkpoint: " + cause);
    }

    private boolean stopsInTime() throws InterruptedException, ExecutionException {
        long deadline = System.nanoTime() + STOP_PATIENCE.toNanos();
        do {
            // Large state takes its time, but an attempt that is refused is refused at once.
            if (flink.stopWithSavepoint(state.snapshots())
                    .handle((path, refusal) -> refusal == null)
                    .get()) {
                ended.get();
                return true;
            }
        } while (!isDoneWithin(ended, Duration.ofMillis(200)) && System.nanoTime() < deadline);
        return false;
    }

    /** Whether the job has gone back to a checkpoint since this moment, in epoch milliseconds. */
    public boolean hasRestartedSince(long time) {
        return flink.lastRestart().filter(restart -> restart.time() > time).isPresent();
    }

    private static boolean isDoneWithin(CompletableFuture<?> future, Duration time)
            throws InterruptedException, ExecutionException {
        try {
            future.get(time.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        }
    }
}
