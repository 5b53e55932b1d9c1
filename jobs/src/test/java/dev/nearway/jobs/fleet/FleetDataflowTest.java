package dev.nearway.jobs.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.jobs.Avenue;
import dev.nearway.jobs.FeedPlayer;
import dev.nearway.schemas.Rejected;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pools and queries over places through the real graph, on the {@link Avenue}. */
@Timeout(120)
class FleetDataflowTest {
    @RegisterExtension
    static final MiniClusterExtension CLUSTER = FeedPlayer.cluster();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aQueryKeepsItsSequenceAndObjectFromPoolToPoolAndThroughARejection(int parallelism) throws Exception {
        assertThat(play(parallelism, "assignment|rejected", """
                {"type":"position","time":1000,"id":"a","at":{"vertex":"v3"}}
                {"type":"position","time":1000,"id":"b","at":{"vertex":"v9"}}
                {"type":"query","time":1000,"id":"east","pool":"p","target":"VEHICLES","k":2,"at":{"vertex":"v5"},"switchCost":30}
                {"type":"query","time":1000,"id":"west","pool":"p","target":"VEHICLES","k":1,"at":{"vertex":"v0"}}
                {"type":"query","time":2000,"id":"east","pool":"other","target":"VEHICLES","k":2,"at":{"vertex":"v5"},"switchCost":30}
                {"type":"query","time":3000,"id":"west","pool":"other","target":"PLACES","k":1,"at":{"vertex":"v15"}}
                {"type":"position","time":4000,"id":"a","removed":true}
                {"type":"position","time":5000,"id":"b","removed":true}
                {"type":"query","time":6000,"id":"west","target":"VEHICLES","k":1,"at":{"vertex":"v15"}}
                {"type":"query","time":7000,"id":"east","removed":true}
                """))
                .containsExactly(
                        "east,time:1000,sequence:1,neighbor:{id:b,cost:40.0}",
                        "east,time:2000,sequence:2,neighbor:{id:b,cost:40.0}",
                        "east,time:5000,sequence:3,neighbor:null",
                        "east,time:7000,removed:true",
                        "west rejected: the pool \"other\" has the target VEHICLES, and all its queries must have the same",
                        "west,time:1000,sequence:1,neighbor:{id:a,cost:30.0}",
                        "west,time:4000,sequence:2,neighbor:{id:b,cost:90.0}",
                        "west,time:5000,sequence:3,neighbor:null",
                        "west,time:6000,removed:true");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aClosureOpensAGapAndTakesAPlaceFromItsUnit(int parallelism) throws Exception {
        assertThat(play(parallelism, "coverage|result", """
                {"type":"position","time":1000,"id":"a","at":{"vertex":"v3"}}
                {"type":"place","time":1000,"id":"near","at":{"vertex":"v2"},"tags":["district"]}
                {"type":"place","time":1000,"id":"over","at":{"vertex":"v7"},"tags":["district"]}
                {"type":"place","time":1000,"id":"pump","at":{"vertex":"v15"}}
                {"type":"query","time":1000,"id":"cover","over":{"anyOf":["district"]},"target":"VEHICLES","direction":"TO_QUERY","radius":40}
                {"type":"query","time":1000,"id":"mine","over":{},"of":"a","target":"VEHICLES","direction":"TO_QUERY","k":1}
                {"type":"weight","time":2000,"edge":"e5","closed":true}
                {"type":"place","time":3000,"id":"over","removed":true}
                {"type":"query","time":4000,"id":"cover","over":{},"of":"b","target":"VEHICLES","k":1}
                """))
                .containsExactly(
                        "cover,time:1000,sequence:1,places:2,gaps:[],opened:[],closed:[]",
                        "cover,time:2000,sequence:2,places:2,gaps:[over],opened:[over],closed:[]",
                        "cover,time:3000,sequence:3,places:1,gaps:[],opened:[],closed:[over]",
                        "cover,time:4000,removed:true",
                        "cover,time:4000,sequence:1,neighbors:[]",
                        "mine,time:1000,sequence:1,neighbors:[{id:near,cost:10.0},{id:over,cost:40.0},{id:pump,cost:120.0}]",
                        "mine,time:2000,sequence:2,neighbors:[{id:near,cost:10.0}]");
    }

    @Test
    void whatCannotGoTogetherIsRejectedWithItsCause() throws Exception {
        assertThat(play(1, ".*", """
                {"type":"query","id":"a","target":"VEHICLES","k":1,"pool":"p","route":["e1"]}
                {"type":"query","id":"b","target":"VEHICLES","k":1,"over":{},"of":"v","route":["e1"]}
                {"type":"query","id":"c","target":"VEHICLES","over":{}}
                {"type":"query","id":"d","target":"VEHICLES","k":1,"vehicle":"v","of":"w"}
                {"type":"query","id":"e","target":"VEHICLES","k":1,"vehicle":"v","priority":5}
                {"type":"query","id":"f","target":"VEHICLES","k":1,"vehicle":"v","pool":"p","switchCost":-1}
                {"type":"query","id":"g","target":"VEHICLES","radius":1,"over":{"tags":["district"]}}
                {"type":"query","id":"h","target":"VEHICLES","radius":1,"over":{},"paths":true}
                {"type":"query","id":"i","target":"VEHICLES","radius":1,"over":{},"pool":"p"}
                """))
                .containsExactly(
                        "a rejected: a query in a pool is asked from at or vehicle, and cannot have route, via or over",
                        "b rejected: a query with over is asked at the places, and cannot also have at, vehicle, route or via",
                        "c rejected: a coverage needs a radius, within which a place counts as covered",
                        "d rejected: a query with of needs over, which selects the places that ask: {} is all of them",
                        "e rejected: priority and switchCost count only in a pool, and the query names none",
                        "f rejected: switchCost is -1.0, and must be a number from 0 up",
                        "g rejected: unknown field \"over.tags\" in a query; known here: anyOf, allOf, noneOf, where, ids, except",
                        "h rejected: a coverage lists no neighbours, and cannot have costTolerance, margin, paths or include",
                        "i rejected: a query in a pool is asked from at or vehicle, and cannot have route, via or over");
    }

    /** The records of some types, sorted. */
    private List<String> play(int parallelism, String types, String feed) throws Exception {
        Path file = Files.writeString(folder.resolve("feed.jsonl"), feed);
        return FeedPlayer.play(file, Avenue.settings(3, IndexKind.AUTO), parallelism).stream()
                .filter(record -> Topic.of(record).recordType().matches(types))
                .map(record -> record instanceof Rejected rejected
                        ? rejected.getId() + " rejected: " + rejected.getReason()
                        : JsonLines.write(record).replaceAll("^.*?\"query\":|\"|}$", ""))
                .sorted()
                .toList();
    }
}
