package dev.nearway.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.nearway.cli.demo.DemoInstructions;
import dev.nearway.cli.demo.RecordSummaries;
import dev.nearway.cli.embedded.EmbeddedBroker;
import dev.nearway.cli.embedded.EmbeddedFlink;
import dev.nearway.cli.embedded.LiveJob;
import dev.nearway.cli.embedded.StateFolder;
import dev.nearway.cli.options.MapOptions;
import dev.nearway.cli.options.NetworkOptions;
import dev.nearway.cli.options.PortOptions;
import dev.nearway.cli.options.ScenarioOptions;
import dev.nearway.cli.process.TerminalCommand;
import dev.nearway.connectors.feeds.ScratchFolder;
import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Sender;
import dev.nearway.connectors.kafka.Tail;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.maps.CompiledNetwork;
import dev.nearway.connectors.wire.Format;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.network.Profile;
import dev.nearway.jobs.JobSettings;
import dev.nearway.jobs.KafkaJob;
import dev.nearway.jobs.decode.ClockSettings;
import dev.nearway.jobs.decode.InputSettings;
import dev.nearway.jobs.options.DeliveryOptions;
import dev.nearway.jobs.options.JobOptions;
import dev.nearway.schemas.Weight;
import dev.nearway.server.api.HttpApi;
import dev.nearway.server.api.JobFollower;
import dev.nearway.server.map.LiveMap;
import dev.nearway.server.map.MapServer;
import dev.nearway.server.map.MapSettings;
import dev.nearway.simulator.Pacer;
import dev.nearway.simulator.Simulation;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Runs Kafka, Flink and simulated taxis in Monaco, and serves the live map and the HTTP API.")
public final class DemoCommand extends TerminalCommand {
    private static final String MONACO = "/dev/nearway/cli/demo/monaco-latest.osm.pbf";
    private static final Duration CHECKPOINT_INTERVAL = Duration.ofMillis(500);

    private static final int POOLED = 6;
    private static final int DISTRICTS = 36;

    /** These jams are left for the taxis to find. */
    private static final double SILENT_JAMS = 0.5;

    private static final ClockSettings CLOCK =
            new ClockSettings(Clock.WALL, Duration.ofMillis(250), Duration.ofMinutes(1), null);

    @Option(names = "--network", paramLabel = "N", description = "Another road network in place of Monaco's.")
    private @Nullable Path network;

    @Option(
            names = "--profile",
            paramLabel = "car|taxi|emergency|bike|foot",
            description = "Who travels (default: car).")
    private @Nullable Profile profile;

    @Mixin
    private ScenarioOptions scenario;

    @Mixin
    private DeliveryOptions delivery;

    @Mixin
    private JobOptions job;

    @Mixin
    private PortOptions ports;

    @Mixin
    private MapOptions web;

    @Override
    @SuppressWarnings("try") // The follower only has to run.
    public Integer call() throws Exception {
        job.check();

        int webPort = ports.web();
        int kafkaPort = ports.kafka();
        CompletableFuture<Void> stop = terminal.stop().listen();
        HttpApi api = new HttpApi();
        try (MapServer server = web.open(api);
                ScratchFolder scratch = ScratchFolder.create();
                StateFolder state = StateFolder.open(scratch.path())) {
            terminal.say("Live map:     " + server.address());
            CompiledNetwork compiled =
                    NetworkOptions.open(network == null ? unpackMonaco(scratch) : network, null, profile, terminal);
            job.measureSpeedsByDefault(compiled.network());
            job.publishLocationsByDefault();
            SharedNetwork shared = SharedNetwork.of(compiled.network());
            JobSettings settings = job.settings(shared, compiled.file());
            Simulation simulation = new Simulation(
                    compiled.network(),
                    scenario.scenario(POOLED, DISTRICTS, settings.measuresSpeeds() ? SILENT_JAMS : 0));
            terminal.say(
                    network == null
                            ? "Starting Kafka and Flink on the roads of Monaco, © OpenStreetMap contributors."
                            : "Starting Kafka and Flink.");
            try (EmbeddedBroker broker = EmbeddedBroker.start(kafkaPort, state.brokerData());
                    EmbeddedFlink flink = EmbeddedFlink.start(job.parallelism(), webPort)) {
                broker.reportFailureTo(stop);
                KafkaAccess kafka = new KafkaAccess(broker.bootstrapServers(), KafkaAccess.DEFAULT_PREFIX);
                KafkaJob graph = new KafkaJob(settings, CLOCK, kafka, Format.JSON, delivery.chosen());
                Topics.ensure(kafka, graph.outputs());
                if (stop.isDone()) {
                    stop.join();
                    return 0;
                }
                LiveJob live = new LiveJob(flink, graph, state, CHECKPOINT_INTERVAL, terminal);
                DemoInstructions.lines(kafka, flink.webAddress(), server.address(), shared.network())
                        .forEach(terminal::say);
                MapSettings shown = mapSettings(settings.input(), flink.webAddress());
                try (JobFollower follower = JobFollower.builtIn(api, shared, kafka, stop)) {
                    play(
                            live,
                            stop,
                            () -> drive(simulation, kafka, stop),
                            () -> printSummaries(
                                    simulation, kafka, new RecordSummaries(shared.network(), server.address()), stop),
                            () -> LiveMap.show(shared, kafka, shown, server, stop::isDone));
                }
            }
        }
        terminal.say("Stopped.");
        return 0;
    }

    private static void play(LiveJob live, CompletableFuture<Void> stop, Part... parts) throws Exception {
        List<Thread> threads =
                Stream.of(parts).map(part -> inBackground(part, stop)).toList();
        try {
            live.runUntil(stop);
        } finally {
            stop.complete(null);
            for (Thread thread : threads) {
                thread.join();
            }
        }
    }

    private static void drive(Simulation simulation, KafkaAccess kafka, CompletableFuture<Void> stop)
            throws IOException, InterruptedException {
        try (Sender sender = new Sender(kafka, Format.JSON)) {
            new Pacer(simulation, sender::send, sender::flush, stop::isDone).runLive(Pacer.UNTIL_STOPPED);
        }
    }

    private static MapSettings mapSettings(InputSettings job, URI flinkUi) {
        return new MapSettings(
                CLOCK.clock(), job.vehicleTtl(), job.maxSnap(), job.network().cellSize(), false, flinkUi, null);
    }

    /** The taxis listen too, so that they drive round a road that is closed on the map. */
    private void printSummaries(
            Simulation simulation, KafkaAccess kafka, RecordSummaries summaries, CompletableFuture<Void> stop)
            throws IOException {
        Consumer<SpecificRecord> listener = record -> {
            summaries.on(record).forEach(terminal.out()::println);
            if (record instanceof Weight weight) {
                simulation.applyWeight(weight);
            }
        };
        new Tail(kafka, RecordSummaries.TOPICS, listener, unreadable -> {})
                .follow(() -> terminal.out().checkError() || stop.isDone());
    }

    /** When a part ends, well or badly, so does the demo. */
    private static Thread inBackground(Part part, CompletableFuture<Void> stop) {
        Thread thread = new Thread(
                () -> {
                    try {
                        part.run();
                        stop.complete(null);
                    } catch (Exception e) {
                        stop.completeExceptionally(e);
                    }
                },
                "nearway-demo");
        thread.start();
        return thread;
    }

    private static Path unpackMonaco(ScratchFolder scratch) throws IOException {
        Path file = scratch.path().resolve("monaco.osm.pbf");
        try (InputStream map =
                requireNonNull(DemoCommand.class.getResourceAsStream(MONACO), "the build has left out " + MONACO)) {
            Files.copy(map, file);
        }
        return file;
    }

    private interface Part {
        void run() throws Exception;
    }
}
