package dev.nearway.server.map;

import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Tail;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.speeds.MeasuredEdge;
import io.javalin.http.ForbiddenResponse;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A job as its topics show it, and the queries and weights that pages send to it. */
public final class LiveMap {
    private static final Duration LEASE_CHECK_INTERVAL = Duration.ofMinutes(1);

    private final Network network;
    private final MapSettings settings;
    private final TopicWriter writer;
    private final JobClock clock;
    private final MapState state;
    private final Pages pages;
    private final Layers layers;
    private final byte[] roads;
    private final boolean isOpenStreetMap;

    LiveMap(SharedNetwork shared, MapSettings settings, TopicWriter writer) {
        this.settings = settings;
        this.writer = writer;
        network = shared.network();
        Plane plane = new Plane(network);
        clock = new JobClock(settings.clock(), System::currentTimeMillis);
        state = new MapState(shared, plane, clock, settings);
        pages = new Pages(shared, clock, writer);
        layers = new Layers(shared, plane, state, settings.cellSize());
        roads = RoadEncoding.of(network, plane);
        isOpenStreetMap = IntStream.range(0, network.edgeCount())
                .anyMatch(edge -> network.shape(edge).nodeIds().length > 0);
    }

    /** Shows the job on the server until told to stop, and then removes the pages' queries. The topics must exist. */
    @SuppressWarnings("FutureReturnValueIgnored") // The timers end with their executor.
    public static void show(
            SharedNetwork shared, KafkaAccess kafka, MapSettings settings, MapServer server, BooleanSupplier shouldStop)
            throws IOException {
        ScheduledExecutorService timers = Executors.newScheduledThreadPool(2, work -> {
            Thread thread = new Thread(work, "nearway-map-timers");
            thread.setDaemon(true);
            return thread;
        });
        try (KafkaTopicWriter writer = new KafkaTopicWriter(kafka)) {
            LiveMap map = new LiveMap(shared, settings, writer);
            Tail tail = map.tail(kafka);
            timers.scheduleAtFixedRate(() -> map.endSecond(kafka), 1, 1, TimeUnit.SECONDS);
            if (!settings.isReadOnly()) {
                long seconds = LEASE_CHECK_INTERVAL.toSeconds();
                timers.scheduleWithFixedDelay(map::renewLeases, seconds, seconds, TimeUnit.SECONDS);
            }
            server.serve(map);
            try {
                tail.follow(shouldStop);
            } finally {
                server.serve(null);
                map.pages.closeAll();
            }
        } finally {
            timers.shutdownNow();
        }
    }

    /** Places, weights, queries, locations, assignments and gaps hold until they are replaced, so only they are read from their start. */
    private Tail tail(KafkaAccess kafka) throws IOException {
        boolean hasLocations = Topics.isThere(kafka, Topic.LOCATIONS);
        if (hasLocations) {
            state.drawLocations();
        }
        List<Topic> topics = Stream.of(Topic.values())
                .filter(topic -> hasLocations || topic != Topic.LOCATIONS)
                .toList();
        Tail tail = new Tail(kafka, topics, this::onRecord, rejectedByTheJob -> {});
        Instant now = Instant.now();
        Topic.OUTPUTS.stream().filter(topic -> !Topic.FLEET.contains(topic)).forEach(topic -> tail.skip(topic, now));
        // With the weights, they make the job's costs, since the newest of either is the one that counts.
        tail.skip(Topic.SPEEDS, now.minus(MeasuredEdge.LIFE));
        if (settings.clock() == Clock.WALL) {
            tail.skip(Topic.POSITIONS, hasLocations ? now : now.minus(settings.vehicleTtl()));
        }
        return tail;
    }

    private void endSecond(KafkaAccess kafka) {
        state.endSecond();
        if (state.hasJustLostLocations()) {
            LoggerFactory.getLogger(LiveMap.class)
                    .warn(
                            "Positions arrive, and the map cannot draw them, since nothing comes on {}. Run the job with --locations, or delete that topic and start the map again.",
                            kafka.name(Topic.LOCATIONS));
        }
    }

    private void renewLeases() {
        try {
            pages.renewLeases();
        } catch (IOException outage) {
            // A lease outlasts many attempts.
            LoggerFactory.getLogger(LiveMap.class).warn("cannot renew the pages' queries", outage);
        }
    }

    void onRecord(SpecificRecord record) {
        state.onRecord(record);
        pages.onRecord(record);
    }

    void ask(QueryRequest request) throws IOException {
        checkWritable();
        pages.ask(request);
    }

    void change(RoadChange change) throws IOException {
        checkWritable();
        writer.send(change.weights(network, clock.now()));
    }

    private void checkWritable() {
        if (settings.isReadOnly()) {
            throw new ForbiddenResponse("This map is read-only.");
        }
    }

    Greeting greet(Page page) {
        return new Greeting(
                page.id(),
                network.fingerprint(),
                network.metric(),
                settings.isReadOnly(),
                settings.flinkUi(),
                isOpenStreetMap,
                settings.credit());
    }

    MapState state() {
        return state;
    }

    Pages pages() {
        return pages;
    }

    Layers layers() {
        return layers;
    }

    /** By number. */
    List<String> edgeIds() {
        return IntStream.range(0, network.edgeCount()).mapToObj(network::edgeId).toList();
    }

    byte[] roads() {
        return roads;
    }

    /** What a page is told when it connects. */
    record Greeting(
            String page,
            String network,
            Metric metric,
            boolean readOnly,
            @Nullable URI flinkUi,
            boolean openStreetMap,
            @Nullable String credit) {}
}
