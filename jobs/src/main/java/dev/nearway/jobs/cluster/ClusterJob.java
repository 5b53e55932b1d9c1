package dev.nearway.jobs.cluster;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.TopicsLease;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.jobs.KafkaJob;
import dev.nearway.jobs.network.FlinkFiles;
import dev.nearway.jobs.options.LiveOptions;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.slf4j.LoggerFactory;

/** The job jar's entry point. It may run inside a JobManager, so it reports by throwing and never exits. */
public final class ClusterJob {
    private static final ConfigOption<String> FIXED_JOB_ID =
            ConfigOptions.key("$internal.pipeline.job-id").stringType().noDefaultValue();

    private static final String USUAL_NAME = "Nearway";

    private ClusterJob() {}

    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
        ReadableConfig flink = environment.getConfiguration();
        ClusterOptions options = ClusterOptions.parse(List.of(args), flink);
        if (options.wantsHelp()) {
            System.out.print(ClusterOptions.usage());
            return;
        }
        LiveOptions job = options.job();
        environment.configure(requirements(flink, job.checkpointInterval()));
        environment.setParallelism(job.parallelism());
        KafkaAccess kafka = options.kafka();
        SharedNetwork shared = FlinkFiles.ofUser().network(options.network());
        List<Topic> outputs =
                KafkaJob.prepareTopics(kafka, job.outputs(), LoggerFactory.getLogger(ClusterJob.class)::warn);
        KafkaJob graph = job.graph(shared, options.network(), kafka, outputs, null);
        // With high availability this method runs again beside the recovered job, and Flink then fixes the job's id.
        String holder = flink.getOptional(FIXED_JOB_ID)
                .orElseGet(() -> UUID.randomUUID().toString());
        // Before the sinks start, and abort the other job's transactions.
        TopicsLease.checkVacant(kafka, holder);
        graph.addTo(environment, holder);
        environment.execute(flink.getOptional(PipelineOptions.NAME).orElse(USUAL_NAME));
    }

    /** What {@code run} has from its own Flink, and a cluster that serves other jobs too may have set otherwise. */
    static Configuration requirements(ReadableConfig flink, Duration checkpointInterval) {
        if (flink.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isEmpty()) {
            throw new BadInputException(
                    "checkpoints commit the output, and need a folder that every machine reaches: set "
                            + CheckpointingOptions.CHECKPOINTS_DIRECTORY.key()
                            + " in Flink's configuration, or with -D");
        }
        return new Configuration()
                .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING)
                .set(StateBackendOptions.STATE_BACKEND, "hashmap")
                .set(CheckpointingOptions.CHECKPOINT_STORAGE, "filesystem")
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, checkpointInterval)
                .set(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE)
                .set(
                        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                        flink.getOptional(CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION)
                                .orElse(ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION));
    }
}
