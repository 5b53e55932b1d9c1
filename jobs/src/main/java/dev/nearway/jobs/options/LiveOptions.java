package dev.nearway.jobs.options;

import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.jobs.KafkaJob;
import dev.nearway.jobs.decode.ClockSettings;
import dev.nearway.jobs.sink.LostOutput;
import dev.nearway.jobs.sink.Transactions;
import dev.nearway.jobs.ticks.MaxLag;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and the job jar share: the options of the job from Kafka to Kafka. */
public final class LiveOptions {
    private static final Duration SHORTEST_CHECKPOINT_INTERVAL = Duration.ofMillis(10);
    private static final Duration LONGEST_CHECKPOINT_INTERVAL = Duration.ofMinutes(5);
    private static final Duration LONGEST_TRANSACTION_TIMEOUT = Duration.ofDays(7);

    @Option(names = "--format", paramLabel = "avro|json", description = "The output's encoding (default: avro).")
    private Format format = Format.AVRO;

    @Option(
            names = "--clock",
            paramLabel = "wall|events",
            description = "Whether time follows the time of day (the default) or only the records.")
    private Clock clock = Clock.WALL;

    @Option(
            names = "--lateness",
            paramLabel = "T",
            description = "How long a tick waits for its records (default: 1s).")
    private Duration lateness = Duration.ofSeconds(1);

    @Option(
            names = "--max-future",
            paramLabel = "T",
            description =
                    "How far a record may be dated after its Kafka timestamp or the time of day (default: 1m). The event clock allows ten years or more.")
    private Duration maxFuture = Duration.ofMinutes(1);

    @Option(
            names = "--max-lag",
            paramLabel = "T",
            description = "Further behind the wall clock than this, fold the backlog into one tick (default: never).")
    private @Nullable Duration maxLag;

    @Option(
            names = "--checkpoint-interval",
            paramLabel = "T",
            description = "How often state is saved and output committed (default: 1s, and 10s under at-least-once).")
    private @Nullable Duration checkpointInterval;

    @Option(
            names = "--new-map",
            description = "Resume from state that was saved on another network, by reading the input topics again.")
    private boolean allowsNewMap;

    @Option(names = "--no-world", description = "Do not publish the topic world, which servers follow.")
    private boolean hasNoServers;

    @Mixin
    private DeliveryOptions delivery;

    @Option(
            names = "--transaction-timeout",
            paramLabel = "T",
            description =
                    "How long Kafka waits for the commit of output, up to its transaction.max.timeout.ms (default: 15m).")
    private Duration transactionTimeout = Transactions.USUAL.timeout();

    @Option(
            names = "--lost-output",
            paramLabel = "fail|resend|skip",
            description =
                    "What to do if Kafka has not committed output that the saved state counts as sent (default: fail).")
    private LostOutput lostOutput = Transactions.USUAL.lostOutput();

    @Mixin
    private JobOptions job;

    /** Refuses what cannot work, before anything slow has started. */
    public void check() {
        job.check();
        if (maxLag != null && clock != Clock.WALL) {
            throw new BadInputException("--max-lag is measured by the time of day, and needs --clock wall");
        }
        if (checkpointInterval().compareTo(SHORTEST_CHECKPOINT_INTERVAL) < 0
                || checkpointInterval().compareTo(LONGEST_CHECKPOINT_INTERVAL) > 0) {
            throw new BadInputException("--checkpoint-interval must be from 10ms to 5m");
        }
        if (transactionTimeout.compareTo(checkpointInterval().multipliedBy(3)) < 0
                || transactionTimeout.compareTo(LONGEST_TRANSACTION_TIMEOUT) > 0) {
            throw new BadInputException("--transaction-timeout must be from three checkpoint intervals to a week");
        }
    }

    /** The topics that the job wants to write. */
    public List<Topic> outputs() {
        return job.outputs();
    }

    public boolean publishesWorld() {
        return !hasNoServers;
    }

    public int parallelism() {
        return job.parallelism();
    }

    public Duration checkpointInterval() {
        return checkpointInterval == null ? delivery.chosen().usualCheckpointInterval() : checkpointInterval;
    }

    public KafkaJob graph(
            SharedNetwork shared,
            String networkFile,
            KafkaAccess kafka,
            List<Topic> outputs,
            ClockSettings.@Nullable AtEnd atEnd) {
        if (maxLag != null && atEnd != null) {
            throw new BadInputException("--until-end does not follow the time of day, and takes no --max-lag");
        }
        ClockSettings clocks = new ClockSettings(
                clock, lateness, maxFuture, maxLag == null ? null : new MaxLag(maxLag, lateness), atEnd);
        return new KafkaJob(
                job.settings(shared, networkFile, allowsNewMap),
                clocks,
                kafka,
                outputs,
                format,
                delivery.chosen(),
                new Transactions(transactionTimeout, lostOutput),
                !hasNoServers);
    }
}
