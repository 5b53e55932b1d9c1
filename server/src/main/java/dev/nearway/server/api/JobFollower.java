package dev.nearway.server.api;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.SharedSender;
import dev.nearway.connectors.kafka.WorldReader;
import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.server.follow.AnswerReader;
import dev.nearway.server.follow.FollowedJob;
import dev.nearway.server.follow.FollowedWorld;
import dev.nearway.server.follow.NewestAnswers;
import dev.nearway.server.map.LiveMap;
import dev.nearway.server.map.MapServer;
import dev.nearway.server.map.MapSettings;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The threads that keep an {@link HttpApi} in step with a job, until this is closed. */
public final class JobFollower implements AutoCloseable {
    /** More than cores, since a thread may lose its core while it holds one. */
    public static final int USUAL_COPIES =
            Math.max(4, Math.min(8, Runtime.getRuntime().availableProcessors()));

    private static final long CHECK_MILLIS = 100;
    private static final long STOP_MILLIS = 5000;

    private final HttpApi api;
    private final KafkaAccess kafka;
    private final CompletableFuture<?> watcher;
    private final SharedSender sender;
    private final FollowedJob job;
    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean isClosed;

    private interface Part {
        void run() throws IOException, InterruptedException;
    }

    /** @param watcher is failed if the job cannot be followed */
    public JobFollower(
            HttpApi api, SharedNetwork shared, FollowedWorld world, KafkaAccess kafka, CompletableFuture<?> watcher) {
        this.api = api;
        this.kafka = kafka;
        this.watcher = watcher;
        sender = new SharedSender(kafka);
        job = new FollowedJob(shared, world, new NewestAnswers(), sender::send);
        start("nearway-world", () -> {
            // Before the server says that it is ready, or the first questions by coordinates would all wait for it.
            if (shared.network().coordinates() == Coordinates.GEOGRAPHIC) {
                shared.snapper();
            }
            new WorldReader(kafka, world).follow(() -> isClosed);
        });
        start("nearway-answers", () -> new AnswerReader(kafka, job.answers()).follow(() -> isClosed));
        api.serve(job);
    }

    /** For a job in this process. Another network on the topics is that of the job before it, and is waited out. */
    public static JobFollower builtIn(
            HttpApi api, SharedNetwork shared, KafkaAccess kafka, CompletableFuture<?> watcher) {
        return new JobFollower(api, shared, new FollowedWorld(shared, USUAL_COPIES, refusal -> {}), kafka, watcher);
    }

    /** The live map reads the input topics too, so it starts only once somebody looks. The API outlasts its failure. */
    public void showMapOnDemand(MapServer server, @Nullable URI flinkUi) {
        start("nearway-map", () -> {
            for (String told = ""; !isClosed; Thread.sleep(CHECK_MILLIS)) {
                if (api.isMapWanted() && job.world().whyNotReady().isEmpty()) {
                    WorldSettings its = job.settings();
                    MapSettings settings = new MapSettings(
                            its.clock(), its.vehicleTtl(), its.maxSnap(), its.cellSize(), false, flinkUi, null);
                    try {
                        LiveMap.show(job.shared(), kafka, settings, server, () -> isClosed);
                    } catch (IOException problem) {
                        if (!told.equals(problem.toString())) {
                            told = problem.toString();
                            LoggerFactory.getLogger(JobFollower.class)
                                    .warn("There is no live map: {}", problem.getMessage());
                        }
                        Thread.sleep(10 * CHECK_MILLIS);
                    }
                }
            }
        });
    }

    private void start(String name, Part part) {
        Thread thread = new Thread(
                () -> {
                    try {
                        part.run();
                    } catch (IOException | InterruptedException problem) {
                        watcher.completeExceptionally(problem);
                    }
                },
                name);
        // A server whose world stood still unnoticed would go on saying that it is ready.
        thread.setUncaughtExceptionHandler((failed, problem) -> watcher.completeExceptionally(problem));
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
    }

    @Override
    public void close() {
        isClosed = true;
        api.serve(null);
        sender.close();
        try {
            for (Thread thread : threads) {
                thread.join(STOP_MILLIS);
            }
        } catch (InterruptedException hurry) {
            Thread.currentThread().interrupt();
        }
    }
}
