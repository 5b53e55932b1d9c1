package dev.nearway.jobs;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.RecordKeys;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.jobs.decode.ClockSettings;
import dev.nearway.jobs.sink.Delivery;
import dev.nearway.schemas.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The real graph on a real cluster, on the {@link Avenue}. */
@Timeout(120)
class DataflowTest {
    private static final String LOOPBACK = "127.0.0.1";

    @RegisterExtension
    static final MiniClusterExtension CLUSTER = FeedPlayer.cluster();

    private static final String FEED = """
            {"type":"query","time":1000,"id":"pickup","target":"VEHICLES","direction":"TO_QUERY","at":{"vertex":"v7"},"k":2}
            {"type":"query","time":1000,"id":"refuel","target":"PLACES","vehicle":"a","radius":45}
            {"type":"place","time":1000,"id":"pump","at":{"edge":"e13","fraction":0.5}}
            {"type":"position","time":1000,"id":"a","at":{"vertex":"v2"}}
            {"type":"position","time":1000,"id":"b","at":{"vertex":"v13"}}
            {"type":"position","time":1000,"id":"c","at":{"x":1500,"y":4}}
            {"type":"weight","time":1500,"edge":"e4","cost":25,"expires":3000}
            {"type":"position","time":4500,"id":"lost","at":{"vertex":"v99"}}
            {"type":"position","time":5000,"id":"a","at":{"vertex":"v10"}}
            {"type":"weight","time":6000,"edge":"-e11","closed":true}
            {"type":"weight","time":7000,"edge":"-e11"}
            {"type":"query","time":13000,"id":"pickup","removed":true}
            {"type":"place","time":17000,"id":"pump","removed":true}
            """;

    private static final List<String> EXPECTED = List.of(
            "pickup 1000 #1 [a=50.0, b=60.0]",
            "pickup 1000 #1 ESP +[a, b] -[]",
            "pickup 2000 #2 [b=60.0, a=65.0]",
            "pickup 2000 #2 OSP +[] -[]",
            "pickup 4000 #3 [a=50.0, b=60.0]",
            "pickup 4000 #3 OSP +[] -[]",
            "pickup 6000 #4 [a=30.0]",
            "pickup 6000 #4 ESP +[] -[b]",
            "pickup 7000 #5 [a=30.0, b=60.0]",
            "pickup 7000 #5 ESP +[b] -[]",
            "pickup 12000 #6 [a=30.0]",
            "pickup 12000 #6 ESP +[] -[b]",
            "pickup 13000 removed",
            "refuel 1000 #1 []",
            "refuel 5000 #2 [pump=35.0]",
            "refuel 5000 #2 ESP +[pump] -[]",
            "refuel 16000 #3 []",
            "refuel 16000 #3 ESP +[] -[pump]",
            "rejected: vertex \"v99\" is not in the network");

    @ParameterizedTest
    @EnumSource(IndexKind.class)
    void everyIndexGivesTheSameAnswersAtAnyParallelism(IndexKind index, @TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("feed.jsonl"), FEED);

        assertThat(play(file, Avenue.settings(8, index), 1)).isEqualTo(EXPECTED);
        assertThat(play(file, Avenue.settings(3, index), 3)).isEqualTo(EXPECTED);
    }

    @Test
    void locationsFollowEachObjectThroughTheCellsUntilItLeaves(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("feed.jsonl"), FEED);
        JobSettings usual = Avenue.settings(3, IndexKind.INE);
        JobSettings settings = new JobSettings(usual.input(), usual.caps(), usual.search(), false, true);

        assertThat(FeedPlayer.play(file, settings, 3).stream()
                        .filter(Location.class::isInstance)
                        .sorted(Comparator.comparing(RecordKeys::of))
                        .map(record -> JsonLines.write(record).replaceAll("^.*?,|\"|}$", "")))
                .containsExactly(
                        "id:pump,time:1000,target:PLACES,at:{edge:e13,fraction:0.5,x:1350.0,y:0.0,heading:90.0},tags:[]",
                        "id:pump,time:17000,target:PLACES,removed:true",
                        "id:a,time:1000,target:VEHICLES,at:{vertex:v2,x:200.0,y:0.0},tags:[]",
                        "id:a,time:5000,target:VEHICLES,at:{vertex:v10,x:1000.0,y:0.0},tags:[]",
                        "id:a,time:16000,target:VEHICLES,removed:true",
                        "id:b,time:1000,target:VEHICLES,at:{vertex:v13,x:1300.0,y:0.0},tags:[]",
                        "id:b,time:12000,target:VEHICLES,removed:true",
                        "id:c,time:1000,target:VEHICLES,at:{vertex:v15,x:1500.0,y:0.0},tags:[]",
                        "id:c,time:12000,target:VEHICLES,removed:true");
    }

    @Test
    void eachTypeOfAnswerThatAQueryLosesIsRemovedAndCountsAnew(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("feed.jsonl"), """
                {"type":"query","time":1000,"id":"q","target":"PLACES","k":1,"at":{"vertex":"v0"}}
                {"type":"query","time":2000,"id":"q","target":"PLACES","k":1,"route":["e14"]}
                {"type":"query","time":3000,"id":"q","target":"PLACES","k":1,"route":["e14"],"vehicle":"a"}
                {"type":"query","time":4000,"id":"q","target":"PLACES","k":1,"at":{"vertex":"v0"}}
                {"type":"query","time":5000,"id":"q","target":"PLACES","k":1,"route":["e7"],"vehicle":"a"}
                {"type":"query","time":6000,"id":"q","removed":true}
                """);

        assertThat(FeedPlayer.play(file, Avenue.settings(3, IndexKind.INE), 3))
                .map(record -> JsonLines.write(record)
                        .replaceAll("\\{\"type\":\"(\\w+).*?\"time\":(\\d)000,\"(?:sequence\":)?(\\w+).*", "$2 $1 $3"))
                .containsExactly(
                        "1 result 1",
                        "2 result removed",
                        "2 route 1",
                        "3 result 1",
                        "3 route 2",
                        "4 route removed",
                        "4 result 2",
                        "5 result 3",
                        "5 route 1",
                        "6 result removed",
                        "6 route removed");
    }

    @Test
    void operatorsHaveReadableNamesAndTheUidsThatSavedStateGoesBy() {
        StreamExecutionEnvironment environment = new StreamExecutionEnvironment();
        environment.enableCheckpointing(1000);
        ClockSettings clock = new ClockSettings(Clock.WALL, Duration.ZERO, Duration.ZERO, null);
        new KafkaJob(
                        Avenue.SETTINGS,
                        clock,
                        new KafkaAccess(LOOPBACK + ":1", "test."),
                        Format.AVRO,
                        Delivery.EXACTLY_ONCE)
                .addTo(environment);

        assertThat(environment.getStreamGraph().getStreamNodes().stream()
                        .collect(Collectors.toMap(StreamNode::getOperatorName, StreamNode::getTransformationUID)))
                .isEqualTo(Map.ofEntries(
                        entry("Source: decode", "decode"),
                        entry("triage", "triage"),
                        entry("track", "track"),
                        entry("speeds", "speeds"),
                        entry("cells", "cells"),
                        entry("buckets", "buckets"),
                        entry("locations", "locations"),
                        entry("admit", "admit"),
                        entry("search", "search"),
                        entry("fleet", "fleet"),
                        entry("world", "world"),
                        entry("publish", "publish"),
                        entry("answers: Writer", "answers"),
                        entry("answers: Committer", "Sink Committer: answers"),
                        entry("rejected: Writer", "rejected"),
                        entry("rejected: Committer", "Sink Committer: rejected")));
    }

    @Test
    void theWebUiTellsOfTablesOnlyWhereCellsKeepsThem() {
        for (IndexKind index : IndexKind.values()) {
            StreamExecutionEnvironment environment = new StreamExecutionEnvironment();
            JobSettings settings = Avenue.settings(8, index);
            Dataflow.from(Dataflow.decode(Path.of("unread"), settings, environment), settings);

            assertThat(environment.getStreamGraph().getStreamNodes().stream()
                            .anyMatch(node -> String.valueOf(node.getOperatorDescription())
                                    .contains("S-GRID")))
                    .as(index.label())
                    .isEqualTo(index == IndexKind.SGRID);
        }
    }

    /** By query, and each query's lines in the order in which they came. */
    private static List<String> play(Path file, JobSettings settings, int parallelism) throws Exception {
        return FeedPlayer.play(file, settings, parallelism).stream()
                .map(Outputs::describe)
                .sorted(Comparator.comparing(line -> line.split(" ")[0]))
                .toList();
    }
}
