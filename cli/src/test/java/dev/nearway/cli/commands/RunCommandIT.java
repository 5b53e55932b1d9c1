package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.Invocation.timeOf;
import static dev.nearway.cli.commands.Site.awaitOutput;
import static dev.nearway.cli.commands.Site.metric;
import static dev.nearway.cli.commands.Village.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.cli.embedded.EmbeddedBroker;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The whole path, from Kafka through Flink to Kafka. Each test has topics of its own on one broker. */
@Timeout(300)
class RunCommandIT {
    private static final long MINUTE = 60_000;
    private static final List<String> UNTIL_END = options("--clock events --until-end");

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static List<Object> city;
    private static List<Object> village;

    /** Half an hour of the city, and what {@code replay} makes of it. */
    private static Path feed;

    private static List<String> replayed;

    private final Site site = new Site(broker);
    private final KafkaAccess kafka = site.kafka;
    private final String prefix = kafka.topicPrefix();
    private final List<Object> state = List.of("--state-dir", folder.resolve(prefix + "state"));

    @BeforeAll
    static void simulateAndReplay() throws IOException {
        Path network = folder.resolve("city.nearway");
        feed = folder.resolve("feed.jsonl");
        city = List.of("--network", network, options("--tick 10s --vehicle-ttl 25s"));
        village = List.of("--network", Village.writeIn(folder));
        new Invocation(
                        options("simulate --city 400 --vehicles 30 --queries 8 --trips 3 --report-share 0.7"),
                        options("--change-share 0.01 --start 0 --step 10s --duration 30m"),
                        List.of("--save-network", network, "--to", feed))
                .endsWith(0);
        replayed = new Invocation("replay", city, "--events", feed).endsWith(0).byQuery();
        assertThat(String.join("\n", replayed))
                .contains("ESP", "OSP", "removed", "offRoute")
                .doesNotContain("rejected");
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void sendRunAndTailGiveWhatReplayGives(Format format) {
        site.on("send", "--events", feed, "--format", format).endsWith(0);
        site.run(city, UNTIL_END, "--format", format).endsWith(0);

        assertThat(site.committed()).isEqualTo(replayed);
    }

    @Test
    void resumingWithOtherSettingsChangesNoAnswer() throws IOException {
        sendMinutes(-1, 8);
        site.run(city, state, UNTIL_END, options("--index ine")).endsWith(0);

        sendMinutes(8, 16);
        Invocation second = site.run(city, state, UNTIL_END, options("--index sgrid --parallelism 3 --cell-size 16"));
        assertThat(second.endsWith(0).err.toString()).contains("Resuming from");

        // Under the wall clock the rest is a backlog. Of eight readers some get one topic, and some none.
        sendMinutes(16, 30);
        try (Invocation third = site.run(city, state, options("--index islands --parallelism 8 --cell-size 50"));
                Invocation tail = site.on("tail")) {
            third.await(() -> tail.out.toString().contains("\"time\":" + (30 * MINUTE + 30_000)));
            assertThat(third.stopped().err.toString()).doesNotContain("restarts");
        }

        assertThat(site.committed().stream().filter(line -> timeOf(line) <= 30 * MINUTE))
                .containsExactlyElementsOf(replayed);
    }

    @Test
    void atLeastOnceOutputNeedsNoCheckpointAndARepeatHasTheSameSequence() throws IOException {
        List<String> atLeastOnce = options("--delivery at-least-once --web-port 0 --checkpoint-interval 5m");
        Path before = folder.resolve(prefix + "before");
        sendMinutes(-1, 10);
        site.run(city, state, UNTIL_END).endsWith(0);
        FileUtils.copy(flinkPath(state.get(1)), flinkPath(before), false);

        sendMinutes(10, 20);
        try (Invocation run = site.on("run", city, state, atLeastOnce, "--clock", "events");
                Invocation tail = site.on("tail")) {
            run.await(() -> tail.out.toString().contains("\"time\":" + 19 * MINUTE))
                    .stopped();
        }
        // As after a crash, the job goes on from state that is older than its output.
        site.on("run", city, "--state-dir", before, atLeastOnce, UNTIL_END).endsWith(0);
        sendMinutes(20, 30);
        site.run(city, "--state-dir", before, UNTIL_END).endsWith(0);

        assertThat(site.committed()).hasSizeGreaterThan(replayed.size());
        assertThat(site.committed().stream().distinct()).containsExactlyElementsOf(replayed);
    }

    private static org.apache.flink.core.fs.Path flinkPath(Object path) {
        return new org.apache.flink.core.fs.Path(path.toString());
    }

    @Test
    void anUnknownDeliveryIsRefusedWithTheChoices() {
        Invocation.assertFails(site.run(village, "--delivery", "twice"), 2, "neither exactly-once nor at-least-once");
    }

    @Test
    void savedStateRefusesOtherSettingsAndTellsOfRecordsThatWereDeletedMeanwhile() throws Exception {
        site.run(village, state, UNTIL_END).endsWith(0);
        assertThat(site.committed()).isEmpty();

        assertThat(site.run(city, state, UNTIL_END).endsWith(2).err.toString())
                .contains("the saved state belongs to network")
                .doesNotContain("restarts");
        Invocation elsewhere = new Invocation(
                "run", village, state, UNTIL_END, "--web-port", 0, "--bootstrap-servers", broker.bootstrapServers());
        assertThat(elsewhere.endsWith(2).err.toString()).contains("the saved state belongs to the topic " + prefix);

        site.produce(Topic.PLACES, "lost", "{'time':1000,'at':{'vertex':'a'}}");
        site.produce(Topic.PLACES, "kept", "{'time':1000,'at':{'vertex':'b'}}");
        site.produce(Topic.QUERIES, "q", "{'time':1000,'target':'PLACES','k':2,'at':{'vertex':'a'}}");
        try (Admin admin = Admin.create(kafka.clientProperties())) {
            admin.deleteRecords(
                            Map.of(new TopicPartition(kafka.name(Topic.PLACES), 0), RecordsToDelete.beforeOffset(1)))
                    .all()
                    .get();
        }
        site.run(village, state, UNTIL_END).endsWith(0);

        assertThat(site.committed())
                .hasSize(3)
                .contains(
                        json(
                                "{'type':'result','query':'q','time':1000,'sequence':1,'neighbors':[{'id':'kept','cost':10.0}]}"))
                .anySatisfy(
                        line -> assertThat(line).contains("rejected", "deleted before they were read", "places-0@0"));
    }

    @Test
    void underTheWallClockTimeGoesOnWhileTopicsAreSilent() throws Exception {
        Topics.ensure(kafka);
        site.produce(Topic.PLACES, "inn", "{'time':5,'at':{'vertex':'c'}}");
        try (Invocation run =
                        site.run(village, options("--tick 100ms --lateness 100ms --vehicle-ttl 1s --parallelism 2"));
                Invocation tail = site.on("tail")) {
            site.produce(Topic.QUERIES, "inns", "{'target':'PLACES','k':1,'at':{'vertex':'a'}}");
            site.produce(Topic.QUERIES, "cabs", "{'target':'VEHICLES','k':1,'at':{'vertex':'a'}}");
            awaitOutput(run, tail, "'query':'inns'", "[{'id':'inn','cost':30.0}]");
            awaitOutput(run, tail, "'query':'cabs'", "'neighbors':[]");

            site.produce(Topic.POSITIONS, "junk", "<taxi/>");
            site.produce(Topic.POSITIONS, "taxi", "{'time':'2999-01-01T00:00:00Z','at':{'vertex':'a'}}");
            awaitOutput(run, tail, "'type':'rejected'", "<taxi/>");
            awaitOutput(run, tail, "'type':'rejected'", "--max-future");

            long seen;
            do {
                // Dated ahead, and sent again if the machine was too busy to deliver it in time.
                seen = (System.currentTimeMillis() / 100 + 20) * 100;
                site.produce(Topic.POSITIONS, "taxi", "{'time':" + seen + ",'at':{'vertex':'b'}}");
            } while (System.currentTimeMillis() >= seen);
            awaitOutput(run, tail, "'time':" + seen, "'entered':['taxi']");
            awaitOutput(run, tail, "'time':" + (seen + 1100), "'left':['taxi']");

            site.produce(Topic.PLACES, "inn", "{'time':6,'at':{'vertex':'c'}}");
            site.produce(Topic.QUERIES, "cabs", null);
            awaitOutput(run, tail, "'query':'cabs'", "'removed':true");

            String web = run.awaitAddress("Flink web UI");
            run.await(() -> metric(web, "rejectedRecords") == 2);
            run.await(() -> metric(web, "expiredVehicles") >= 1);
            run.await(() -> metric(web, "lateRecords") >= 1);
            run.await(() -> metric(web, "search.queries") == 1);
            assertThat(run.stopped().err.toString()).doesNotContain("restarts");
        }
    }

    @Test
    void anOutageOfKafkaIsToldAndOutlived() throws Exception {
        Path data = folder.resolve("unsteady");
        EmbeddedBroker first = EmbeddedBroker.start(0, data);
        String address = first.bootstrapServers();
        try (first;
                Invocation run = new Invocation("run", village, "--web-port", 0, "--bootstrap-servers", address)) {
            run.awaitAddress("Flink web UI");
            first.close();
            run.await(() -> run.err.toString().contains("Kafka at " + address + " does not answer"));

            try (EmbeddedBroker second =
                            EmbeddedBroker.start(URI.create("//" + address).getPort(), data);
                    Invocation tail = new Invocation("tail", "--bootstrap-servers", second.bootstrapServers())) {
                Path query = Files.writeString(
                        folder.resolve("query.jsonl"),
                        json("{'type':'query','id':'q','target':'PLACES','k':1,'vehicle':'v'}"));
                new Invocation("send", "--events", query, "--bootstrap-servers", address).endsWith(0);
                awaitOutput(run, tail, "'query':'q'");
                run.await(() -> run.err.toString().contains("Kafka answers again"))
                        .stopped();
            }
        }
    }

    private void sendMinutes(long after, long through) throws IOException {
        List<String> part = Files.readAllLines(feed).stream()
                .filter(line -> timeOf(line) > after * MINUTE && timeOf(line) <= through * MINUTE)
                .toList();
        site.on("send", "--events", Files.write(folder.resolve(prefix + "jsonl"), part))
                .endsWith(0);
    }
}
