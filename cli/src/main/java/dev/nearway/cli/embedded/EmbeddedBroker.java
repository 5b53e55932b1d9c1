package dev.nearway.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** Real Kafka in this process: one node, which listens on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int HIGHEST_PORT = 65_535;
    private static final Set<EmbeddedBroker> RUNNING = ConcurrentHashMap.newKeySet();

    static {
        // Kafka answers a fatal fault, such as a full disk, by ending the JVM, which would be without a word.
        Exit.setExitProcedure(EmbeddedBroker::giveUp);
        Exit.setHaltProcedure(EmbeddedBroker::giveUp);
    }

    private final int port;
    private final FileChannel lock;
    private final KafkaRaftServer server;
    private final CompletableFuture<IOException> failure = new CompletableFuture<>();

    private EmbeddedBroker(int port, FileChannel lock, KafkaRaftServer server) {
        this.port = port;
        this.lock = lock;
        this.server = server;
    }

    /**
     * Returns once the broker takes requests.
     *
     * @param port 0 for any free one
     * @param dataDir made if it is missing; the topics that it holds are served again
     */
    public static EmbeddedBroker start(int port, Path dataDir) throws IOException {
        return start(port, dataDir, settings -> {});
    }

    /** The same with other settings of Kafka's, such as a further listener: {@code adjust} changes the usual ones. */
    public static EmbeddedBroker start(int port, Path dataDir, Consumer<Map<String, Object>> adjust)
            throws IOException {
        if (port < 0 || port > HIGHEST_PORT) {
            throw new BadInputException("the port must be from 0 to " + HIGHEST_PORT + ", not " + port);
        }
        int clientPort;
        int controllerPort;
        try (ServerSocket clients = reserve(port);
                ServerSocket controller = reserve(0)) {
            clientPort = clients.getLocalPort();
            controllerPort = controller.getLocalPort();
        }
        FileChannel lock = lock(dataDir);
        EmbeddedBroker broker;
        try {
            // Kafka takes every folder that it finds for a partition, so it gets one to itself.
            Path logs = dataDir.toAbsolutePath().resolve("topics");
            format(logs);
            Map<String, Object> settings = BrokerSettings.of(clientPort, controllerPort, logs);
            adjust.accept(settings);
            KafkaConfig config = new KafkaConfig(settings, false);
            broker = new EmbeddedBroker(clientPort, lock, new KafkaRaftServer(config, Time.SYSTEM));
        } catch (Exception problem) {
            lock.close();
            throw cannotStart(dataDir, problem);
        }
        broker.awaitStartup(dataDir);
        return broker;
    }

    public String bootstrapServers() {
        return BrokerSettings.LOOPBACK + ":" + port;
    }

    /** Fails the future if Kafka meets a fault that it cannot survive. The broker then stops. */
    @SuppressWarnings("FutureReturnValueIgnored") // Completing a future cannot fail.
    public void reportFailureTo(CompletableFuture<?> watcher) {
        failure.thenAccept(watcher::completeExceptionally);
    }

    @Override
    public synchronized void close() throws IOException {
        if (RUNNING.remove(this)) {
            try (lock) {
                server.shutdown();
                server.awaitShutdown();
            }
        }
    }

    private void awaitStartup(Path dataDir) throws IOException {
        RUNNING.add(this);
        // A fatal fault on another of Kafka's threads leaves this one waiting.
        CompletableFuture<Void> startup = CompletableFuture.runAsync(server::startup, EmbeddedBroker::inBackground);
        try {
            if (CompletableFuture.anyOf(startup, failure).join() instanceof IOException fatal) {
                throw cannotStart(dataDir, fatal);
            }
        } catch (CompletionException problem) {
            close();
            throw cannotStart(dataDir, problem);
        }
    }

    private static ServerSocket reserve(int port) throws IOException {
        try {
            return new ServerSocket(port, 1, InetAddress.getAllByName(BrokerSettings.LOOPBACK)[0]);
        } catch (BindException problem) {
            throw new IOException("the broker cannot listen on port " + port + ": " + problem.getMessage(), problem);
        }
    }

    private static FileChannel lock(Path dataDir) throws IOException {
        FileChannel file;
        try {
            Files.createDirectories(dataDir);
            file = FileChannel.open(
                    dataDir.resolve("broker.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException problem) {
            throw new BadInputException(dataDir + " is not a folder that the broker can write to", problem);
        }
        if (!FolderLocks.tryLock(file)) {
            file.close();
            throw new IOException(dataDir + " is in use by another broker");
        }
        return file;
    }

    private static void format(Path logs) throws Exception {
        if (Files.notExists(logs.resolve("meta.properties"))) {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(BrokerSettings.NODE_ID)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName(BrokerSettings.CONTROLLER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .run();
        }
    }

    private static IOException cannotStart(Path dataDir, Throwable problem) {
        Throwable cause = problem.getCause();
        return cause != null
                ? cannotStart(dataDir, cause)
                : new IOException("the broker cannot start in " + dataDir + ": " + problem.getMessage(), problem);
    }

    /** Kafka does not tell which broker is meant, but outside tests there is only one. */
    private static void giveUp(int status, @Nullable String message) {
        String cause = Objects.requireNonNullElse(
                message, "its disk may be full or its files damaged; NEARWAY_LOG=warn shows more");
        IOException fatal = new IOException("the embedded broker failed: " + cause);
        for (EmbeddedBroker broker : RUNNING) {
            if (broker.failure.complete(fatal)) {
                inBackground(broker.server::shutdown);
            }
        }
        throw new UncheckedIOException(fatal);
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "nearway-broker");
        thread.setDaemon(true);
        thread.start();
    }
}
