package dev.nearway.benchmarks.kafka;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Workload;
import dev.nearway.cli.Nearway;
import dev.nearway.cli.process.Jvm;
import dev.nearway.connectors.feeds.ScratchFolder;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.maps.CsvFolderWriter;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The CPU time of {@code run} for each answer of {@link AnswersWorkload}, beside that of another build. Each is a process of its own,
 * with the options of its launcher, and all its threads count. The broker and the feed do not.
 */
public record AnswersCpuWorkload(AnswersWorkload answers) implements Workload {
    public static final AnswersCpuWorkload FULL = new AnswersCpuWorkload(AnswersWorkload.FULL);

    /** Answers. The compiler of another process cannot be asked whether it is done. */
    private static final int WARM_UP = 6_000_000;

    /** Names the other build's launcher. */
    private static final String VARIABLE = "NEARWAY_BASELINE";

    @Override
    public String name() {
        return "answers-cpu";
    }

    @Override
    public String description() {
        return "the CPU time for each of those answers, beside the build whose launcher " + VARIABLE + " names";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException, InterruptedException {
        String launcher = System.getenv(VARIABLE);
        if (launcher == null) {
            throw new BadInputException(name() + " needs " + VARIABLE + ": the path of another build's nearway");
        }
        try (ScratchFolder scratch = ScratchFolder.create();
                Testbed testbed = new Testbed(maps.city(), maps.terminal())) {
            // Every release reads a CSV folder.
            Path map = Files.createDirectory(scratch.path().resolve("map"));
            CsvFolderWriter.write(testbed.network(), map);
            List<String> own = Jvm.likeThisOne().command(Nearway.class.getName(), List.of());
            Spread product = microsOf(own, map, testbed);
            Spread baseline = microsOf(List.of(launcher), map, testbed);
            out.accept(new Finding(name(), baseline.median() / product.median())
                    .with("productMicros", product)
                    .with("baselineMicros", baseline)
                    .withDetail("map", maps.cityName()));
        }
    }

    private Spread microsOf(List<String> launcher, Path map, Testbed testbed) throws IOException, InterruptedException {
        KafkaAccess kafka = testbed.newTopics();
        List<String> command = new ArrayList<>(launcher);
        command.addAll(List.of(
                "run",
                "--network=" + map,
                "--bootstrap-servers=" + kafka.bootstrapServers(),
                "--topic-prefix=" + kafka.topicPrefix(),
                "--state-dir=" + map.resolveSibling(kafka.topicPrefix() + "state"),
                "--clock=events",
                "--web-port=0"));
        Process job = new ProcessBuilder(command)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.INHERIT)
                .start();
        try (PacedFeed feed = answers.feed(testbed.network(), kafka)) {
            feed.play(WARM_UP);
            double[] micros = new double[answers.laps()];
            for (int lap = 0; lap < micros.length; lap++) {
                long results = feed.written.results();
                long nanos = cpuNanosOf(job);
                feed.play(answers.lap());
                micros[lap] = (cpuNanosOf(job) - nanos) / 1e3 / (feed.written.results() - results);
            }
            return Spread.of(micros);
        } finally {
            job.destroyForcibly().onExit().join();
        }
    }

    private static long cpuNanosOf(Process job) {
        return job.info().totalCpuDuration().orElseThrow().toNanos();
    }
}
