package dev.nearway.jobs;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.wire.Format;
import dev.nearway.jobs.input.ClockSettings;
import dev.nearway.jobs.input.Intake;
import dev.nearway.jobs.input.IntakeCodec;
import dev.nearway.jobs.input.TopicsSource;
import dev.nearway.jobs.output.TopicsSink;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The {@link Dataflow} from Kafka to Kafka. The environment must have checkpoints on, since they commit the output. */
public record KafkaJob(JobSettings settings, ClockSettings clock, KafkaAccess kafka, Format format) {
    public void addTo(StreamExecutionEnvironment environment) {
        int readers = clock.needsOneReader() ? 1 : environment.getParallelism();
        DataStream<Intake> intake = environment
                .fromSource(
                        new TopicsSource(kafka, clock, settings),
                        WatermarkStrategy.noWatermarks(),
                        "decode",
                        IntakeCodec.TYPE)
                .uid("decode")
                .setParallelism(readers);
        Dataflow flow = Dataflow.from(intake, settings);
        flow.answers()
                .sinkTo(TopicsSink.create("answers", kafka, format))
                .name("answers")
                .uid("answers");
        flow.rejected()
                .sinkTo(TopicsSink.create("rejected", kafka, format))
                .name("rejected")
                .uid("rejected")
                .setParallelism(readers);
    }
}
