package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.Village.json;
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
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Resumes the state that {@code upgrades/record.sh} had earlier versions write. It was taken at parallelism 2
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
 *
 * <p>The folder {@code 0.1.0} has events and a town of its own, which is drawn in {@code town.osm}. A state holds
 * offsets into the {@code before.jsonl} beside it, so that file and the town must stay as they are.
 *
 * <p>When a codec's bytes change, raise {@code Codec.VERSION} and let its {@code read} tell the versions apart. Keys and
 * operator uids never change. Then run {@code upgrades/record.sh ./nearway NAME}, and add NAME here.
 */
@Timeout(300)
class UpgradeIT {
    private static final long LAST_CLOSED_TICK = 30_000;

    @TempDir
    static Path folder;

    private static Path fixtures;
    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() throws IOException, URISyntaxException {
        fixtures = Path.of(UpgradeIT.class.getResource("upgrades").toURI());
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
        Path network = fixtures.resolve("town");
        List<String> undisturbed = undisturbed(network, "free-flow");
        assertThat(String.join("\n", undisturbed))
                .contains("fixed", "follower", "trip", "via", "around", "newcomer", "ESP", "OSP", "removed")
                .doesNotContain("calm", "kiosk", "taxi-4");

        assertThat(resumed(broker, network, name, "savepoint", layout)).containsExactlyElementsOf(undisturbed);
    }

    /**
     * These hold every kind of query, and {@code --lateness 15s} has left records waiting for three ticks. Only its
     * trail tells that {@code gps-1} drives west. Without {@code --new-map}, the OSM file must still give its network.
     */
    @ParameterizedTest
    @CsvSource({
        "compiled, savepoint, town.nearway, --parallelism 3 --index sgrid --cell-size 2",
        "compiled-crash, checkpoint, town.nearway, --parallelism 1",
        "osm, savepoint, town.osm, --parallelism 1",
        "osm-crash, checkpoint, town.osm, --parallelism 3",
    })
    void theFirstReleasesStateResumesAsIfTheJobHadNeverStopped(String name, String kind, String map, String layout)
            throws Exception {
        Path network = fixtures.resolve("0.1.0").resolve(map);
        List<String> undisturbed = undisturbed(network, "free-flow");
        assertThat(String.join("\n", undisturbed))
                .contains("at-vertex", "at-edge", "at-coordinates", "unordered", "follower-of-vehicles")
                .contains("route-in-radius", "trip-astray", "trip-via", "\"offRoute\":true", "ESP", "OSP", "removed")
                .contains("newcomer", "waiting-follower", "waiting-route", "waiting-via", "waiting-trip", "bakery")
                .doesNotContain("calm", "kiosk", "taxi-4", "\"gone\"", "rejected");

        assertThat(resumed(broker, network, name, kind, layout + " --lateness 15s --speeds free-flow"))
                .containsExactlyElementsOf(undisturbed);
    }

    /** The sequence numbers are another job's, so each query's last answer is compared. */
    @Test
    void theFirstReleasesStateOfAnOsmFileResumesOnTypicalSpeeds() throws Exception {
        Path network = fixtures.resolve("0.1.0/town.osm");
        List<String> typical = undisturbed(network, "typical");
        List<String> resumed;
        try (EmbeddedBroker empty = EmbeddedBroker.start(0, folder.resolve("second"))) {
            resumed = resumed(empty, network, "osm", "savepoint", "--lateness 15s");
        }

        assertThat(lastNeighbors(resumed)).hasSizeGreaterThan(3).containsAllEntriesOf(lastNeighbors(typical));
        assertThat(resumed)
                .isNotEqualTo(undisturbed(network, "free-flow"))
                .noneMatch(line -> line.contains("rejected"));
    }

    /** A further road renumbers the edges. The first release left it out for the list, so its state is also of that file. */
    @ParameterizedTest
    @CsvSource({
        "osm, savepoint, private; yes, ''",
        "osm-crash, checkpoint, private; yes, ''",
        "osm, savepoint, yes, --new-map"
    })
    void theFirstReleasesStateMovesToCorrectedRoadsByItself(String name, String kind, String access, String option)
            throws Exception {
        Path town = Files.createTempDirectory(folder, "corrected");
        for (String file : List.of("before.jsonl", "after.jsonl", name + "." + kind + ".gz")) {
            Files.copy(fixtures.resolve("0.1.0").resolve(file), town.resolve(file));
        }
        String road = "<way id='5'><nd ref='1'/><nd ref='6'/><tag k='highway' v='service'/><tag k='access' v='" + access
                + "'/></way>";
        Path network = Files.writeString(
                town.resolve("town.osm"),
                Files.readString(fixtures.resolve("0.1.0/town.osm")).replace("</osm>", road + "</osm>"));
        try (EmbeddedBroker empty = EmbeddedBroker.start(0, town.resolve("kafka"))) {
            List<String> topics =
                    List.of("--bootstrap-servers", empty.bootstrapServers(), "--topic-prefix", name + ".");
            new Invocation("send", topics, events(network, "before")).endsWith(0);
            new Invocation("send", topics, events(network, "after")).endsWith(0);
            List<Object> run = List.of(
                    "run",
                    world(network),
                    topics,
                    "--state-dir",
                    stateFolderWith(network, name, kind),
                    options("--lateness 15s --clock events --until-end --web-port 0"));
            if (!option.isEmpty()) {
                assertThat(new Invocation(run).endsWith(2).err.toString()).contains("move to this one with --new-map");
            }
            Invocation moved = new Invocation(run, option.isEmpty() ? List.of() : option).endsWith(0);
            List<String> said =
                    new Invocation("tail", topics, "--until-end").endsWith(0).byQuery();

            assertThat(moved.err.toString()).contains("Resuming from").doesNotContain("restarts");
            assertThat(lastNeighbors(said))
                    .hasSizeGreaterThan(3)
                    .containsAllEntriesOf(lastNeighbors(undisturbed(network, "typical")));
            assertThat(said)
                    .filteredOn(line -> line.contains("\"result\",\"query\":\"at-vertex\""))
                    .isNotEmpty()
                    .noneMatch(line -> line.contains("\"sequence\":1,"));
        }
    }

    /** Version 3. A weight hides one measured speed, and steps and passes are under way. */
    @Test
    void measuredSpeedsResumeAsIfTheJobHadNeverStopped() throws Exception {
        Path network = fixtures.resolve("speeds/road");
        List<String> undisturbed = undisturbed(network, "free-flow --fleet-speeds");

        assertThat(String.join("\n", undisturbed)).contains(json("'time':70000,'edge':'ab'"), json("'edge':'cd'"));
        assertThat(resumed(broker, network, "measured", "savepoint", "--fleet-speeds --parallelism 3 --cell-size 2"))
                .containsExactlyInAnyOrderElementsOf(undisturbed);
    }

    /** Version 4. A result stands by its margin, and places and queries expire, some of them still waiting for their tick. */
    @Test
    void filtersAndMarginsResumeAsIfTheJobHadNeverStopped() throws Exception {
        Path network = fixtures.resolve("filters/road");
        List<String> undisturbed = undisturbed(network, "free-flow");
        assertThat(String.join("\n", undisturbed))
                .contains(json("'query':'steady','time':60000,'sequence':2"), json("'battery':80.0"), "market")
                .contains(json("'query':'charged','time':70000,'removed':true"));

        assertThat(resumed(broker, network, "filtered", "savepoint", "--parallelism 3"))
                .containsExactlyElementsOf(undisturbed);
    }

    /** Version 5. Only its {@code switchCost} keeps a query to its taxi, a place is a gap, and a pooled query waits for its tick. */
    @Test
    void poolsAndCoverageResumeAsIfTheJobHadNeverStopped() throws Exception {
        Path network = fixtures.resolve("fleet/road");
        List<String> undisturbed = undisturbed(network, "free-flow");

        assertThat(String.join("\n", undisturbed))
                .contains(
                        json("'query':'loyal','time':60000,'sequence':2,'neighbor':{'id':'two'"),
                        json("'closed':['east']"))
                .contains(json("'assignment','query':'waiting'"), json("'result','query':'area'"));
        assertThat(resumed(broker, network, "pooled", "savepoint", "--parallelism 3"))
                .containsExactlyElementsOf(undisturbed);
    }

    @Test
    void withoutTheOptionMeasuredSpeedsAreDiscarded() throws Exception {
        try (EmbeddedBroker empty = EmbeddedBroker.start(0, folder.resolve("third"))) {
            assertThat(resumed(empty, fixtures.resolve("speeds/road"), "measured", "savepoint", "--parallelism 1"))
                    .noneMatch(line -> line.contains("fleet"))
                    .anyMatch(line -> line.contains(json("'cost':65.0")));
        }
    }

    private static Map<String, String> lastNeighbors(List<String> lines) {
        return lines.stream()
                .filter(line -> line.startsWith("{\"type\":\"result\""))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.indexOf("\"time\":")),
                        line -> line.replaceAll(".*\"sequence\":\\d+|,\"cost\":[\\d.]+", ""),
                        (earlier, later) -> later));
    }

    /** What a job that is never stopped says after the last closed tick. */
    private static List<String> undisturbed(Path network, String speeds) {
        return new Invocation(
                        "replay",
                        world(network),
                        options("--speeds " + speeds),
                        events(network, "before"),
                        events(network, "after"))
                .endsWith(0).byQuery().stream()
                        .filter(line -> Invocation.timeOf(line) > LAST_CLOSED_TICK)
                        .toList();
    }

    /** What a job says that starts on the recorded state. */
    private static List<String> resumed(EmbeddedBroker broker, Path network, String name, String kind, String layout)
            throws Exception {
        KafkaAccess kafka = new KafkaAccess(broker.bootstrapServers(), name + ".");
        List<String> topics =
                List.of("--bootstrap-servers", kafka.bootstrapServers(), "--topic-prefix", kafka.topicPrefix());
        // The state's offsets need these records' places, and all that they said must come from state.
        new Invocation("send", topics, events(network, "before")).endsWith(0);
        deleteInput(kafka);
        new Invocation("send", topics, events(network, "after")).endsWith(0);

        Invocation run = new Invocation(
                "run",
                List.of(world(network), topics, "--state-dir", stateFolderWith(network, name, kind)),
                options(layout + " --clock events --until-end --web-port 0"));

        assertThat(run.endsWith(0).err.toString()).contains("Resuming from").doesNotContain("restarts");
        return new Invocation("tail", topics, "--until-end").endsWith(0).byQuery();
    }

    private static List<Object> world(Path network) {
        return List.of("--network", network, options("--tick 10s --vehicle-ttl 45s"));
    }

    private static List<Object> events(Path network, String name) {
        return List.of("--events", network.resolveSibling(name + ".jsonl"));
    }

    private static Path stateFolderWith(Path network, String name, String kind) throws IOException {
        Path state = Files.createTempDirectory(folder, name);
        // Flink keeps a checkpoint a level deeper, under the id of its job.
        String snapshot = kind.equals("checkpoint") ? "0123456789abcdef0123456789abcdef/chk-1" : "savepoint";
        Path metadata =
                Files.createDirectories(state.resolve("snapshots/" + snapshot)).resolve("_metadata");
        Path recorded = network.resolveSibling(name + "." + kind + ".gz");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(recorded))) {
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
