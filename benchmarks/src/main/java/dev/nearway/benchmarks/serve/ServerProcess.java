package dev.nearway.benchmarks.serve;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearway.benchmarks.Wait;
import dev.nearway.cli.Nearway;
import dev.nearway.cli.process.Jvm;
import dev.nearway.connectors.kafka.KafkaAccess;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** {@code nearway serve} in a JVM of its own, and load for it. */
final class ServerProcess implements AutoCloseable {
    private final Process process;
    private final Thread reaper;
    final int port;

    /** From the start of the JVM until {@code /ready} says so. */
    final double secondsToReady;

    /** What a stretch of load came to. */
    record Load(double perSecond, double medianMillis, double p99Millis) {}

    ServerProcess(Path network, KafkaAccess kafka) throws IOException, InterruptedException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        long start = System.nanoTime();
        process = Jvm.likeThisOne()
                .process(
                        Nearway.class,
                        List.of(
                                "serve",
                                "--network=" + network,
                                "--port=" + port,
                                "--bootstrap-servers=" + kafka.bootstrapServers(),
                                "--topic-prefix=" + kafka.topicPrefix()))
                .inheritIO()
                .start();
        reaper = new Thread(process::destroyForcibly, "nearway-reaper");
        Runtime.getRuntime().addShutdownHook(reaper);
        Wait.until(() -> !process.isAlive() || tick() > 0, this::tick, () -> "the server is not ready");
        secondsToReady = (System.nanoTime() - start) / 1e9;
    }

    /** 0 unless it is ready. */
    long tick() {
        try (PlainConnection connection = new PlainConnection(port)) {
            return new ObjectMapper()
                    .readTree(connection.call(PlainConnection.request("GET /ready", "")))
                    .get("time")
                    .asLong();
        } catch (IOException notYet) {
            return 0;
        }
    }

    /** Each connection sends its next request as soon as it has the answer to its last. */
    Load load(List<byte[]> requests, int connections, Duration duration)
            throws InterruptedException, ExecutionException {
        long end = System.nanoTime() + duration.toNanos();
        List<Callable<LongList>> clients = IntStream.range(0, connections)
                .<Callable<LongList>>mapToObj(
                        client -> () -> ask(requests, client * requests.size() / connections, end))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(connections);
        LongList nanos = new LongArrayList();
        try {
            for (Future<LongList> client : threads.invokeAll(clients)) {
                nanos.addAll(client.get());
            }
        } finally {
            threads.shutdown();
        }
        nanos.sort(null);
        return new Load(
                1e9 * nanos.size() / duration.toNanos(),
                nanos.getLong(nanos.size() / 2) / 1e6,
                nanos.getLong((int) Math.ceil(0.99 * nanos.size()) - 1) / 1e6);
    }

    private LongList ask(List<byte[]> requests, int first, long end) throws IOException {
        LongList nanos = new LongArrayList();
        try (PlainConnection connection = new PlainConnection(port)) {
            for (long start = System.nanoTime(); nanos.isEmpty() || start < end; start = System.nanoTime()) {
                connection.call(requests.get((first + nanos.size()) % requests.size()));
                nanos.add(System.nanoTime() - start);
            }
        }
        return nanos;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }
}
