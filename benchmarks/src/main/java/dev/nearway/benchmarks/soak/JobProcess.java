package dev.nearway.benchmarks.soak;

import static java.util.Objects.requireNonNull;

import dev.nearway.cli.Nearway;
import dev.nearway.cli.process.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code nearway run} in a JVM of its own, which can be killed. It does not outlive this one. */
final class JobProcess implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofMinutes(3);
    private static final Duration PAUSE = Duration.ofMillis(10);
    private static final Pattern KAFKA_LINE = Pattern.compile("^Kafka: +(\\S+)\\R", Pattern.MULTILINE);

    private final Process process;
    private final Path log;
    private final Thread reaper;

    /** @param log takes the job's messages. Its folder takes the temporary files, which a killed job leaves behind */
    JobProcess(List<String> arguments, Path log) throws IOException {
        this.log = log;
        Path folder = requireNonNull(log.getParent());
        Jvm jvm = Jvm.SHORT_LIVED.with(
                "-XX:-UsePerfData", "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")));
        Path archive = folder.resolve("classes.jsa");
        if (canShareClasses()) {
            jvm = jvm.with(
                    (Files.exists(archive) ? "-XX:SharedArchiveFile=" : "-XX:ArchiveClassesAtExit=") + archive,
                    "-Xlog:disable");
        }
        process = jvm.process(Nearway.class, arguments)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        reaper = new Thread(process::destroyForcibly, "nearway-reaper");
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** Whether a job that ends by itself leaves its loaded classes to later ones. The JVM does that only for jars. */
    static boolean canShareClasses() {
        return Stream.of(Jvm.CLASS_PATH.split(File.pathSeparator, -1))
                .noneMatch(entry -> new File(entry).isDirectory());
    }

    interface Condition {
        boolean holds() throws IOException;
    }

    /** @param goal what the job is to do, such as "write an answer" */
    void await(String goal, Condition condition) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        for (boolean wasAlive = true; !condition.holds(); wasAlive = process.isAlive()) {
            if (!wasAlive) {
                throw failure("ended with status " + process.exitValue() + " when it was to " + goal);
            } else if (System.nanoTime() > deadline) {
                throw failure("timed out: it did not " + goal + " within " + TIMEOUT.toMinutes() + " minutes");
            }
            Thread.sleep(PAUSE.toMillis());
        }
    }

    /** Waits until the job is submitted, and gives its brokers' address. */
    String awaitStart() throws IOException, InterruptedException {
        await("start", () -> KAFKA_LINE.matcher(messages()).find());
        return KAFKA_LINE
                .matcher(messages())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    void awaitEnd() throws IOException, InterruptedException {
        await("finish", () -> !process.isAlive() && process.exitValue() == 0);
    }

    /** As {@code kill -9} does. */
    void kill() throws IOException {
        if (!process.isAlive()) {
            throw failure("ended with status " + process.exitValue() + " before it was killed");
        }
        close();
    }

    /** What the job has said of restarts that nobody asked for. */
    List<String> restarts() throws IOException {
        return messages().lines().filter(line -> line.contains("restarts")).toList();
    }

    private String messages() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    private IOException failure(String what) throws IOException {
        return new IOException("the job " + what + "; its last words: "
                + messages().lines().reduce("none", (earlier, later) -> later));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }
}
