package dev.nearway.cli.embedded;

import dev.nearway.cli.Terminal;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.jobs.KafkaJob;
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
import org.apache.flink.configuration.StateRecoveryOptions;

/** The Kafka job on an {@link EmbeddedFlink}: started from the state folder's newest snapshot, and stopped with a new one. */
public final class LiveJob {
    private static final Duration WATCH_INTERVAL = Duration.ofSeconds(1);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(30);

    private final EmbeddedFlink flink;
    private final KafkaAccess kafka;
    private final StateFolder state;
    private final Terminal terminal;
    private final CompletableFuture<?> ended;

    public LiveJob(
            EmbeddedFlink flink, KafkaJob job, StateFolder state, Duration checkpointInterval, Terminal terminal) {
        this.flink = flink;
        kafka = job.kafka();
        this.state = state;
        this.terminal = terminal;
        Configuration configuration = new Configuration()
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, checkpointInterval)
                .set(
                        CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                        state.snapshots().toUri().toString())
                .set(
                        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        state.newestSnapshot().ifPresent(snapshot -> {
            terminal.say("Resuming from " + snapshot);
            configuration.set(
                    StateRecoveryOptions.SAVEPOINT_PATH, snapshot.toUri().toString());
        });
        ended = flink.submit("Nearway", configuration, job::addTo);
    }

    /** Waits for the future, telling of restarts and outages meanwhile. It throws if either that or the job fails. */
    public void runUntil(CompletableFuture<?> done) throws IOException, InterruptedException, ExecutionException {
        CompletableFuture<?> either = CompletableFuture.anyOf(done, ended);
        long lastTold = 0;
        try (BrokerWatch brokers = new BrokerWatch(kafka)) {
            while (!isDoneWithin(either, WATCH_INTERVAL)) {
                brokers.news().ifPresent(terminal::say);
                Optional<EmbeddedFlink.Setback> setback = flink.lastSetback();
                if (setback.isPresent() && setback.get().time() > lastTold) {
                    lastTold = setback.get().time();
                    terminal.say("The job restarts from its last checkpoint: "
                            + setback.get().cause());
                }
            }
        }
        if (ended.isDone()) {
            ended.get();
            throw new IOException("the job was ended from outside");
        }
    }

    /** Commits all output so far, and saves the state. A job that is still starting is given time to get there. */
    public void stop() throws IOException, InterruptedException, ExecutionException {
        long deadline = System.nanoTime() + STOP_PATIENCE.toNanos();
        while (System.nanoTime() < deadline) {
            CompletableFuture<Boolean> saved =
                    flink.stopWithSavepoint(state.snapshots()).handle((path, refusal) -> refusal == null);
            // Large state takes its time, but an attempt that is refused is refused at once.
            if (saved.get()) {
                ended.get();
                return;
            }
            if (isDoneWithin(ended, Duration.ofMillis(200))) {
                break;
            }
        }
        throw new IOException("the job could not be stopped cleanly; it will resume from its last checkpoint");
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
