package dev.nearway.jobs;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.TopicSettings;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.jobs.changes.CellDelta;
import dev.nearway.jobs.decode.ClockSettings;
import dev.nearway.jobs.decode.InputSettings;
import dev.nearway.jobs.decode.TopicsSource;
import dev.nearway.jobs.sink.Delivery;
import dev.nearway.jobs.sink.TopicsSink;
import dev.nearway.jobs.sink.Transactions;
import dev.nearway.jobs.world.WorldOperator;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** The {@link Dataflow} from Kafka to Kafka. The environment must have checkpoints on, since they commit or flush the output.
 *
 * @param outputs the topics that it writes
 */
public record KafkaJob(
        JobSettings settings,
        ClockSettings clock,
        KafkaAccess kafka,
        List<Topic> outputs,
        Format format,
        Delivery delivery,
        Transactions transactions,
        boolean publishesWorld) {
    private static final Duration LONGEST_LEAD = Duration.ofMinutes(5);
    private static final Duration LEAD_CHECK_INTERVAL = Duration.ofMillis(100);

    public KafkaJob(JobSettings settings, ClockSettings clock, KafkaAccess kafka, Format format, Delivery delivery) {
        this(
                settings,
                clock,
                kafka,
                Topic.outputs(settings.measuresSpeeds(), settings.publishesLocations()),
                format,
                delivery,
                Transactions.USUAL,
                true);
    }

    /** Creates the topics that are missing, warns of what is amiss with them, and gives those of these outputs that can be written. */
    public static List<Topic> prepareTopics(KafkaAccess kafka, List<Topic> wanted, Consumer<String> warnings)
            throws IOException {
        List<Topic> outputs = new ArrayList<>(wanted);
        if (!Topics.ensure(kafka, wanted)) {
            outputs.removeAll(Topic.FLEET);
            warnings.accept("Queries with pool, and coverage queries, will be rejected: " + lackOfRights(kafka) + ".");
        }
        TopicSettings.warnings(kafka, outputs).forEach(warnings);
        return outputs;
    }

    private static String lackOfRights(KafkaAccess kafka) {
        return "the job was started without the rights to the topics " + kafka.name(Topic.ASSIGNMENTS) + " and "
                + kafka.name(Topic.COVERAGE) + ", which docs/security.md lists";
    }

    /** For a caller that keeps other jobs off the topics. */
    public void addTo(StreamExecutionEnvironment environment) {
        addTo(environment, null);
    }

    /** @param leaseHolder the name under which the job itself keeps other jobs off the topics */
    public void addTo(StreamExecutionEnvironment environment, @Nullable String leaseHolder) {
        int readers = clock.needsOneReader() ? 1 : environment.getParallelism();
        var decoded = environment
                .fromSource(
                        new TopicsSource(kafka, clock, settings.input(), leaseHolder),
                        readers == 1 ? WatermarkStrategy.noWatermarks() : inStep(),
                        "decode",
                        Dataflow.DECODED)
                .uid("decode")
                .setParallelism(readers);
        Dataflow flow = Dataflow.from(
                decoded, settings, clock.maxLag(), outputs.containsAll(Topic.FLEET) ? null : lackOfRights(kafka));
        addWorld(flow.deltas());
        flow.answers()
                .sinkTo(TopicsSink.create("answers", kafka, outputs, format, delivery, transactions))
                .name("answers")
                .uid("answers");
        // A sink's name is in its state and in the rights that it needs, so speeds and locations have none of their
        // own.
        flow.notices()
                .sinkTo(TopicsSink.create("rejected", kafka, outputs, format, delivery, transactions))
                .name("rejected")
                .uid("rejected")
                .setParallelism(readers);
    }

    /** It is in the graph in any case, since Flink would refuse to leave its state behind. */
    private void addWorld(DataStream<CellDelta> deltas) {
        InputSettings input = settings.input();
        WorldSettings told = new WorldSettings(
                input.network().fingerprint(),
                clock.clock(),
                input.vehicleTtl(),
                clock.maxFuture(),
                input.maxSnap(),
                input.network().cellSize());
        (publishesWorld
                        ? deltas
                        : deltas.filter(delta -> false).name("no world").uid("no world"))
                .transform("world", Types.VOID, new WorldOperator(kafka, publishesWorld ? told : null, clock.maxLag()))
                .uid("world")
                .setDescription(publishesWorld ? "Each tick's changes, for the servers" : "Idle with --no-world")
                .forceNonParallel()
                // Chained at parallelism 1, it would save its chain's maximum, and refuse that state at any other.
                .startNewChain();
    }

    /** In a backlog a reader with little to read would run hours ahead, and all that it read would wait in state. */
    private static <T> WatermarkStrategy<T> inStep() {
        return WatermarkStrategy.<T>noWatermarks().withWatermarkAlignment("inputs", LONGEST_LEAD, LEAD_CHECK_INTERVAL);
    }
}
