package dev.nearway.jobs.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterOptionsTest {
    private final Configuration flink = new Configuration();

    @TempDir
    Path folder;

    @Test
    void anArgumentWinsOverTheFileAndThatOverFlink() throws IOException {
        flink.set(CoreOptions.DEFAULT_PARALLELISM, 6)
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(6));
        assertThat(parse().job().parallelism()).isEqualTo(6);
        assertThat(parse().job().checkpointInterval()).hasSeconds(6);

        String file =
                write("\uFEFF# ours\r\nparallelism = 4 \r\n--checkpoint-interval 4s\r\nnetwork: s3://maps/a b\r\n");
        ClusterOptions options = parse("--options", file, "--parallelism", "2");

        assertThat(options.job().parallelism()).isEqualTo(2);
        assertThat(options.job().checkpointInterval()).hasSeconds(4);
        assertThat(options.network()).isEqualTo("s3://maps/a b");
    }

    @Test
    void aPathIsMadeAbsolute() throws IOException {
        assertThat(parse("--network", "town").network())
                .isEqualTo(Path.of("town").toAbsolutePath().toString());
    }

    @Test
    void aFaultIsLaidToItsSource() throws IOException {
        assertRefused("--tick must be at least 1ms", "--tick", "0");
        assertRefused("Unknown option: '--until-end'", "--until-end");
        String file = write("tik = 2s");
        assertRefused(file + ": \"tik\" is not an option", "--options", file);
        assertRefused(file + ": Invalid value for option '--tick'", "--options", write("tick = soon"));
        assertRefused(file + " has a backslash", "--options", write("network = C:\\users"));
        flink.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofHours(1));
        assertRefused("Flink's execution.checkpointing.interval: --checkpoint-interval must be from 10ms to 5m");
    }

    @Test
    void neitherNetworkNorBrokersAreAssumed() throws IOException {
        assertThatThrownBy(parse()::network).hasMessageStartingWith("--network is needed");
        assertThatThrownBy(parse()::kafka).hasMessageStartingWith("--bootstrap-servers is needed");
    }

    @Test
    void checkpointsAreAlwaysOnAndNeedAFolder() throws IOException {
        Duration interval = parse().job().checkpointInterval();
        assertThatThrownBy(() -> ClusterJob.requirements(flink, interval))
                .hasMessageContaining("set execution.checkpointing.dir");

        flink.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, "s3://state");

        assertThat(ClusterJob.requirements(flink, interval).toMap())
                .containsEntry("execution.checkpointing.interval", "1 s")
                .containsEntry("execution.checkpointing.mode", "EXACTLY_ONCE")
                .containsEntry("execution.checkpointing.externalized-checkpoint-retention", "RETAIN_ON_CANCELLATION");
    }

    private void assertRefused(String message, String... arguments) {
        assertThatThrownBy(() -> parse(arguments))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    private ClusterOptions parse(String... arguments) throws IOException {
        return ClusterOptions.parse(List.of(arguments), flink);
    }

    private String write(String text) throws IOException {
        return Files.writeString(folder.resolve("job.properties"), text).toString();
    }
}
