package dev.nearway.cli.commands;

import dev.nearway.cli.embedded.EmbeddedBroker;
import dev.nearway.cli.embedded.EmbeddedFlink;
import dev.nearway.cli.embedded.LiveJob;
import dev.nearway.cli.embedded.LocalReference;
import dev.nearway.cli.embedded.StateFolder;
import dev.nearway.cli.embedded.StatusLines;
import dev.nearway.cli.options.MapOptions;
import dev.nearway.cli.options.NetworkOptions;
import dev.nearway.cli.options.PortOptions;
import dev.nearway.cli.options.TimeZoneOption;
import dev.nearway.cli.process.TerminalCommand;
import dev.nearway.connectors.feeds.ScratchFolder;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.TopicsLease;
import dev.nearway.connectors.maps.CompiledNetwork;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.jobs.KafkaJob;
import dev.nearway.jobs.options.KafkaOptions;
import dev.nearway.jobs.options.LiveOptions;
import dev.nearway.server.api.HttpApi;
import dev.nearway.server.api.JobFollower;
import dev.nearway.server.map.MapServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Runs the job from Kafka to Kafka, on an embedded broker unless given one, until Ctrl-C.")
public final class RunCommand extends TerminalCommand {

    @Mixin
    private NetworkOptions network;

    @Mixin
    private TimeZoneOption timeZone;

    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--state-dir",
            paramLabel = "D",
            description = "Keeps the job's state and the embedded broker's topics, and resumes from them.")
    private @Nullable Path stateDir;

    @Option(
            names = "--from-savepoint",
            paramLabel = "S",
            description = "Starts from this savepoint. The --state-dir must hold no state yet.")
    private @Nullable Path savepoint;

    @Option(names = "--until-end", description = "Stops after the tick of the newest record that the topics hold now.")
    private boolean isUntilEnd;

    @Mixin
    private LiveOptions job;

    @Mixin
    private PortOptions ports;

    @Mixin
    private MapOptions web;

    private final HttpApi api = new HttpApi();

    @Override
    public Integer call() throws Exception {
        job.check();
        if (web.hasPort() && !job.publishesWorld()) {
            throw new BadInputException("--http-port answers from the topic world: leave out --no-world");
        }
        int webPort = ports.web();
        Optional<KafkaAccess> given = kafka.given();
        CompiledNetwork compiled = network.open(terminal, timeZone.zone());
        CompletableFuture<Void> stop = terminal.stop().listen();
        try (MapServer server = web.hasPort() ? web.open(api) : null;
                ScratchFolder scratch = ScratchFolder.create();
                StateFolder state = openState(stateDir == null ? scratch.path() : stateDir);
                EmbeddedBroker broker =
                        given.isPresent() ? null : EmbeddedBroker.start(ports.kafka(), state.brokerData())) {
            if (broker != null) {
                broker.reportFailureTo(stop);
            }
            run(
                    compiled,
                    broker == null ? given.get() : kafka.on(broker.bootstrapServers()),
                    state,
                    webPort,
                    server,
                    stop);
        }
        return 0;
    }

    private StateFolder openState(Path folder) throws IOException {
        StateFolder state = StateFolder.open(folder);
        try {
            if (savepoint != null) {
                state.adopt(savepoint);
            }
            return state;
        } catch (IOException | RuntimeException e) {
            state.close();
            throw e;
        }
    }

    @SuppressWarnings("try") // The lease only has to be held.
    private void run(
            CompiledNetwork compiled,
            KafkaAccess access,
            StateFolder state,
            int webPort,
            @Nullable MapServer server,
            CompletableFuture<Void> stop)
            throws Exception {
        List<Topic> outputs = KafkaJob.prepareTopics(access, job.outputs(), terminal::say);
        if (stop.isDone()) {
            stop.get();
            return;
        }
        SharedNetwork shared = SharedNetwork.of(compiled.network());
        AtomicLong lastAtEnd = new AtomicLong(Long.MAX_VALUE);
        try (TopicsLease lease = TopicsLease.take(access, state.identity(), terminal::say, stop);
                LocalReference<Runnable> atEnd = new LocalReference<>(() -> {
                    lastAtEnd.set(System.currentTimeMillis());
                    stop.complete(null);
                });
                EmbeddedFlink flink = EmbeddedFlink.start(job.parallelism(), webPort);
                JobFollower follower = server == null ? null : JobFollower.builtIn(api, shared, access, stop)) {
            KafkaJob graph = job.graph(
                    shared,
                    compiled.file().toAbsolutePath().toString(),
                    access,
                    outputs,
                    isUntilEnd ? () -> atEnd.get().run() : null);

            LiveJob live = new LiveJob(flink, graph, state, job.checkpointInterval(), terminal);
            terminal.say("Kafka:        " + access.bootstrapServers());
            terminal.say("Flink web UI: " + flink.webAddress());
            if (server != null && follower != null) {
                follower.showMapOnDemand(server, flink.webAddress());
                terminal.say("HTTP API:     " + server.address());
            }
            if (stateDir == null && !isUntilEnd) {
                terminal.say("Without --state-dir, the next run starts afresh.");
            }
            live.runUntil(stop, new StatusLines(flink, terminal::say)::update);
            live.stop();
            if (live.hasRestartedSince(lastAtEnd.get())) {
                throw new IOException(
                        "the job restarted while it was stopping, and has not reached the end: run it again");
            }
        }
    }
}
