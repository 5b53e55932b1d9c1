package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.options;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.cli.embedded.EmbeddedBroker;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Resumes the savepoints that {@code upgrades/record.sh} had earlier versions write. Each was taken at parallelism 2
 * after {@code before.jsonl}, with the tick at 30 s closed and the records since then waiting.
 *
 * <p>{@code after.jsonl} brings out what state must remember: it starts with records that are older than a removal or
 * a position in force, a vehicle and a weight expire, and the trip is on its second visit to a road.
 *
 * <pre>
 * a ─ b ─ c ─ d
 * │   │   │   │
 * e ─ f ─ g ─ h
 * │   ▼   │   │
 * i ─ j ─ k ─ l
 * </pre>
 */
@Timeout(300)
class UpgradeIT {
    private static final long LAST_CLOSED_TICK = 30_000;

    @TempDir
    static Path folder;

    private static Path fixtures;
    private static List<Object> town;
    private static EmbeddedBroker broker;

    /** What a job that is never stopped says after that tick. */
    private static List<String> undisturbed;

    @BeforeAll
    static void replayAndStartBroker() throws IOException, URISyntaxException {
        fixtures = Path.of(UpgradeIT.class.getResource("upgrades").toURI());
        town = List.of("--network", fixtures.resolve("town"), options("--tick 10s --vehicle-ttl 45s"));
        undisturbed = new Invocation("replay", town, events("before"), events("after"))
                .endsWith(0).byQuery().stream()
                        .filter(line -> Invocation.timeOf(line) > LAST_CLOSED_TICK)
                        .toList();
        assertThat(String.join("\n", undisturbed))
                .contains("fixed", "follower", "trip", "via", "around", "newcomer", "ESP", "OSP", "removed")
                .doesNotContain("calm", "kiosk", "taxi-4");
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
    }

    @ParameterizedTest
    @CsvSource({
        "entries, --parallelism 3 --index sgrid --cell-size 2", // An entry of state for each vehicle and place.
        "rosters, --parallelism 1", // Rosters and change logs, for each key group and cell.
        "trails, --parallelism 1 --new-map", // Version 2, which knows that the map is the same.
    })
    void aSavepointResumesAsIfTheJobHadNeverStopped(String name, String layout) throws Exception {
        KafkaAccess kafka = new KafkaAccess(broker.bootstrapServers(), name + ".");
        List<String> topics =
                List.of("--bootstrap-servers", kafka.bootstrapServers(), "--topic-prefix", kafka.topicPrefix());
        // The savepoint's offsets need these records' places, and all that they said must come from state.
        new Invocation("send", topics, events("before")).endsWith(0);
        deleteInput(kafka);
        new Invocation("send", topics, events("after")).endsWith(0);

        Invocation run = new Invocation(
                "run",
                List.of(town, topics, "--state-dir", stateFolderWith(name)),
                options(layout + " --clock events --until-end --web-port 0"));

        assertThat(run.endsWith(0).err.toString()).contains("Resuming from").doesNotContain("restarts");
        assertThat(new Invocation("tail", topics, "--until-end").endsWith(0).byQuery())
                .containsExactlyElementsOf(undisturbed);
    }

    private static List<Object> events(String name) {
        return List.of("--events", fixtures.resolve(name + ".jsonl"));
    }

    private static Path stateFolderWith(String name) throws IOException {
        Path state = folder.resolve(name);
        Path metadata =
                Files.createDirectories(state.resolve("snapshots/savepoint")).resolve("_metadata");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(fixtures.resolve(name + ".savepoint.gz")))) {
            Files.copy(in, metadata);
        }
        assertThat(metadata).content(ISO_8859_1).doesNotContain("file:");
        return state;
    }

    private static void deleteInput(KafkaAccess kafka) throws Exception {
        try (Admin admin = Admin.create(kafka.clientProperties())) {
            List<String> names = Topic.INPUTS.stream().map(kafka::name).toList();
            Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
            for (TopicDescription topic :
                    admin.describeTopics(names).allTopicNames().get().values()) {
                for (int partition = 0; partition < topic.partitions().size(); partition++) {
                    // To Kafka, -1 is the partition's end.
                    all.put(new TopicPartition(topic.name(), partition), RecordsToDelete.beforeOffset(-1));
                }
            }
            admin.deleteRecords(all).all().get();
        }
    }
}
