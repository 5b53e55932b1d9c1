package dev.nearway.benchmarks.soak;

import static dev.nearway.cli.commands.Invocation.assertFails;
import static dev.nearway.cli.commands.Invocation.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.cli.commands.Invocation;
import dev.nearway.cli.commands.UncommittedReader;
import dev.nearway.cli.embedded.EmbeddedBroker;
import dev.nearway.cli.embedded.EmbeddedFlink;
import dev.nearway.cli.embedded.JobAddress;
import dev.nearway.cli.embedded.LiveJob;
import dev.nearway.cli.embedded.StateFolder;
import dev.nearway.cli.process.StopSignal;
import dev.nearway.cli.process.Terminal;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.jobs.KafkaJob;
import dev.nearway.jobs.options.LiveOptions;
import dev.nearway.jobs.options.Syntax;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.core.execution.CheckpointType;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Faults that need no process of their own. Each test has its own topics, and must end with the undisturbed output. */
@Timeout(300)
class FaultsIT {
    private static final SoakFeed FEED = new SoakFeed(7, 40);
    private static final List<String> OFTEN = options("--checkpoint-interval 100ms");

    /** Leaves it to the test when a transaction is committed. */
    private static final List<String> SELDOM = options("--checkpoint-interval 5m");

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static CommittedOutput undisturbed;

    private final String prefix = UUID.randomUUID() + ".";
    private final KafkaAccess kafka = new KafkaAccess(broker.bootstrapServers(), prefix);
    private final Path state = folder.resolve(prefix + " state 100%");
    private int sent;

    @BeforeAll
    static void runUndisturbed() throws Exception {
        FEED.network().write(folder.resolve("city.nearway"));
        broker = startBroker(0, Map.of());
        FaultsIT calm = new FaultsIT();
        calm.finish(calm.state);
        undisturbed = CommittedOutput.read(calm.kafka);
        assertThat(undisturbed.streams().toString())
                .contains("ESP", "OSP", "\"route\"", "offRoute", "\"path\"", "removed", "van-", "kiosk-", "<van/>")
                .contains("locations of vehicle:taxi-", "locations of place:kiosk-", "\"battery\"", "\"geometry\"");
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
    }

    @Test
    void aRestartOfTheBrokerAndASavepointChangeNothingAndASecondJobIsRefused() throws Exception {
        Path savepoint;
        try (Invocation run = run(state, OFTEN, options("--parallelism 2 --index sgrid"))) {
            sendAndAwaitAnswers(run, 5);
            try (Invocation second = run(folder.resolve(prefix + "second"))) {
                assertFails(second, 2, "another job, on 127.0.0.1, is running on the topics " + prefix);
            }
            assertFails(run(state), 2, "is in use by another job");

            FEED.send(kafka, sent, 20, Duration.ofMillis(40));
            sent = 20;
            restartBroker(() -> null);
            sendAndAwaitAnswers(run, 5);

            savepoint = Path.of(savepoint().endsWith(0).lines().get(0));
            run.stopped();
        }
        assertFails(run(state, "--from-savepoint", savepoint), 2, "already holds state");
        Path moved = Files.move(savepoint, folder.resolve(prefix + "moved"));
        finish(folder.resolve(prefix + "next"), "--from-savepoint", moved, options("--parallelism 3 --index islands"));

        assertUndisturbed();
    }

    @Test
    void aRefusedCommitEndsTheJobAndResendingLosesNothing() throws Exception {
        try (Invocation run = run(state, SELDOM);
                Admin admin = Admin.create(kafka.clientProperties())) {
            sendAndAwaitAnswers(run, 10);
            admin.fenceProducers(transactions(TransactionState.ONGOING)).all().get();
            checkpoint();

            assertThat(run.endsWith(1).err.toString())
                    .contains("Kafka has not committed the output", "--lost-output resend", "--lost-output skip");
        }
        Path savepoint = Path.of(savepoint().endsWith(0).lines().get(0));
        Invocation resumed =
                finish(folder.resolve(prefix + "next"), "--from-savepoint", savepoint, "--lost-output", "resend");

        assertThat(resumed.err.toString()).doesNotContain("restarts");
        assertUndisturbed();
    }

    @Test
    @Tag("slow")
    void aTransactionThatTimedOutAndWasForgottenIsNamedAndCanBeSkipped() throws Exception {
        letATransactionTimeOut();
        restartBroker(this::forgetTransactions);

        assertThat(run(state).endsWith(1).err.toString()).contains("Kafka has not committed the output");
        assertThat(run(state, options("--lost-output resend --parallelism 2"))
                        .endsWith(1)
                        .err
                        .toString())
                .contains("in " + prefix + "results", "--lost-output resend and --parallelism 1");
        long lostTick = FEED.tickOf(sent - 2);
        finish(state, "--lost-output", "skip");

        CommittedOutput output = CommittedOutput.read(kafka);
        assertThat(answers(output))
                .containsExactlyElementsOf(answers(undisturbed)
                        .filter(line -> Invocation.timeOf(line) != lostTick)
                        .toList());
        assertThat(output.streams().get("rejected"))
                .anySatisfy(line -> assertThat(line).contains("the job goes on without it", "trip-1"));
    }

    /** The command would refuse a timeout that is shorter than the checkpoint interval. */
    private void letATransactionTimeOut() throws Exception {
        LiveOptions options = new LiveOptions();
        Syntax.applyTo(new CommandLine(options))
                .parseArgs(Stream.concat(SoakFeed.JOB_OPTIONS.stream(), Stream.of("--transaction-timeout=3s"))
                        .toArray(String[]::new));
        KafkaJob job = options.graph(
                SharedNetwork.of(FEED.network()),
                folder.resolve("city.nearway").toString(),
                kafka,
                options.outputs(),
                null);
        Topics.ensure(kafka, job.outputs());
        PrintWriter unheard = new PrintWriter(Writer.nullWriter());
        FEED.send(kafka, 0, ++sent);
        try (StateFolder held = StateFolder.open(state);
                EmbeddedFlink flink = EmbeddedFlink.start(1, 0)) {
            LiveJob live =
                    new LiveJob(flink, job, held, Duration.ofDays(7), new Terminal(unheard, unheard, new StopSignal()));
            FEED.send(kafka, sent, ++sent);
            while (transactions(TransactionState.COMPLETE_ABORT).isEmpty()) {
                Thread.sleep(100);
            }
            assertThatThrownBy(live::stop).hasMessageContaining("uncommitted transactions");
        }
    }

    @Test
    @Tag("slow")
    void aCommittedTransactionThatWasForgottenIsNoLoss() throws Exception {
        stopWithOutputToCommit();
        restartBroker(this::forgetTransactions);

        assertThat(finish(state).err.toString()).doesNotContain("restarts");
        assertUndisturbed();
    }

    @Test
    @Tag("slow")
    void transactionsThatACrashLeftOpenHoldUpNoConsumerEvenUnderAnotherDelivery() throws Exception {
        stopWithOutputToCommit();
        // The savepoint lists the first id as waiting for its commit, and knows nothing of the second.
        for (String id : List.of("answers-0-0", "answers-0-1")) {
            Properties properties = kafka.clientProperties();
            properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, prefix + id);
            var crashed = new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer());
            crashed.initTransactions();
            crashed.beginTransaction();
            crashed.send(new ProducerRecord<>(kafka.name(Topic.RESULTS), id, "{}"))
                    .get();
            crashed.close(Duration.ZERO);
        }
        assertThat(transactions(TransactionState.ONGOING)).hasSize(2);

        finish(state, "--delivery", "at-least-once");

        assertUndisturbed();
    }

    @Test
    @Tag("slow")
    void outputThatTheTopicsHaveNoTraceOfCannotBeResent() throws Exception {
        stopWithOutputToCommit();
        try (Admin admin = Admin.create(kafka.clientProperties())) {
            admin.deleteTopics(
                            Topic.outputs(false, true).stream().map(kafka::name).toList())
                    .all()
                    .get();
        }
        while (Topic.outputs(false, true).stream().anyMatch(topic -> Uncheck.apply(Topics::isThere, kafka, topic))) {
            Thread.sleep(50);
        }

        assertThat(run(state, "--lost-output", "resend").endsWith(1).err.toString())
                .contains("Kafka has no trace of the output", "the topics hold none of them", "--lost-output skip");
    }

    private void stopWithOutputToCommit() throws Exception {
        try (Invocation run = run(state, SELDOM)) {
            sendAndAwaitAnswers(run, 10);
            run.stopped();
        }
    }

    @Test
    @Tag("slow")
    void theJobKeepsRestartingThroughAnOutageAndSaysSo() throws Exception {
        Path impatient = Files.writeString(
                folder.resolve("impatient.properties"), "default.api.timeout.ms=2000\nrequest.timeout.ms=2000");
        try (Invocation run = run(
                state, OFTEN, "--kafka-config", impatient, options("--transaction-timeout 3s --lost-output resend"))) {
            sendAndAwaitAnswers(run, 10);
            restartBroker(() -> run.await(() -> run.err.toString().contains("does not answer")
                    && run.err.toString().split("The job restarts", -1).length > 2));
            sendAndAwaitAnswers(run, FEED.size() - sent);
            run.await(() -> run.err.toString().contains("Kafka answers again"));
            run.await(() -> CommittedOutput.read(kafka).size() >= undisturbed.size())
                    .stopped();
        }

        assertUndisturbed();
    }

    @Test
    void whatStandsInTheWayIsNamed() throws IOException {
        assertFails(savepoint(), 2, "is not a folder that run has used");
        assertFails(run(state, "--from-savepoint", folder), 2, "is not a savepoint");
        assertFails(run(state, options("--transaction-timeout 2s")), 2, "from three checkpoint intervals");
        assertFails(savepoint(), 2, "holds no state yet");
        assertFails(new Invocation("savepoint", "--state-dir", state, "--to", state), 2, "must lie outside");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Invocation run = new Invocation(
                    "run",
                    "--network",
                    folder.resolve("city.nearway"),
                    "--web-port",
                    0,
                    "--kafka-port",
                    taken.getLocalPort());
            assertFails(run, 1, "cannot listen on --kafka-port " + taken.getLocalPort());
        }
    }

    private void assertUndisturbed() throws IOException {
        assertThat(CommittedOutput.read(kafka).firstDifferenceFrom(undisturbed)).isEmpty();
    }

    private static Stream<String> answers(CommittedOutput output) {
        return output.streams().entrySet().stream()
                .filter(stream ->
                        !stream.getKey().equals("rejected") && !stream.getKey().startsWith("locations"))
                .flatMap(stream -> stream.getValue().stream());
    }

    /** Returns when the answers of every tick that has closed are written, whether or not they are committed. */
    private void sendAndAwaitAnswers(Invocation run, int steps) throws Exception {
        FEED.send(kafka, sent, sent + steps);
        sent += steps;
        Set<String> missing = answers(undisturbed)
                .filter(line -> Invocation.timeOf(line) <= FEED.tickOf(sent - 2))
                .collect(Collectors.toSet());
        try (UncommittedReader written = new UncommittedReader(kafka)) {
            run.await(() -> {
                written.next().forEach(missing::remove);
                return missing.isEmpty();
            });
        }
    }

    /** Those of the sink for answers. */
    private List<String> transactions(TransactionState wanted) throws Exception {
        try (Admin admin = Admin.create(kafka.clientProperties())) {
            return admin.listTransactions().all().get().stream()
                    .filter(transaction -> transaction.state() == wanted)
                    .map(TransactionListing::transactionalId)
                    .filter(id -> id.startsWith(prefix + "answers"))
                    .toList();
        }
    }

    private void checkpoint() throws Exception {
        JobAddress job = StateFolder.jobIn(state).orElseThrow();
        Configuration rest = new Configuration()
                .set(RestOptions.ADDRESS, job.web().getHost())
                .set(RestOptions.PORT, job.web().getPort());
        try (RestClusterClient<String> flink = new RestClusterClient<>(rest, "test")) {
            flink.triggerCheckpoint(job.job(), CheckpointType.CONFIGURED).get();
        }
    }

    private static void restartBroker(Callable<?> meanwhile) throws Exception {
        int port = URI.create("//" + broker.bootstrapServers()).getPort();
        broker.close();
        try {
            meanwhile.call();
        } finally {
            broker = startBroker(port, Map.of());
        }
    }

    /** As a broker does with a transactional id that has been idle for a week. */
    private Void forgetTransactions() throws Exception {
        Map<String, Object> forgetful = Map.of(
                "transactional.id.expiration.ms", 1, "transaction.remove.expired.transaction.cleanup.interval.ms", 100);
        try (EmbeddedBroker later = startBroker(0, forgetful);
                Admin admin = Admin.create(new KafkaAccess(later.bootstrapServers(), prefix).clientProperties())) {
            while (admin.listTransactions().all().get().stream()
                    .anyMatch(transaction -> transaction.transactionalId().startsWith(prefix + "answers"))) {
                Thread.sleep(50);
            }
        }
        return null;
    }

    private static EmbeddedBroker startBroker(int port, Map<String, Object> unusual) throws IOException {
        return EmbeddedBroker.start(port, folder.resolve("kafka"), settings -> {
            settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", 200);
            settings.putAll(unusual);
        });
    }

    private Invocation savepoint() {
        return new Invocation("savepoint", "--state-dir", state, "--to", folder.resolve("save points"));
    }

    private Invocation finish(Path stateDir, Object... args) throws Exception {
        FEED.send(kafka, sent, FEED.size());
        return run(stateDir, "--until-end", List.of(args)).endsWith(0);
    }

    private Invocation run(Path stateDir, Object... args) {
        return new Invocation(
                List.of("run", "--network", folder.resolve("city.nearway"), "--state-dir", stateDir, "--web-port", 0),
                List.of("--bootstrap-servers", kafka.bootstrapServers(), "--topic-prefix", prefix),
                SoakFeed.JOB_OPTIONS,
                List.of(args));
    }
}
