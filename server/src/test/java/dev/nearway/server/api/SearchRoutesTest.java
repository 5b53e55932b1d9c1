package dev.nearway.server.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.connectors.kafka.WorldWriter;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Target;
import java.awt.geom.Path2D;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class SearchRoutesTest {
    private static final String NEAREST = "{'target':'VEHICLES','k':2,'at':{'vertex':'v00'}}";

    @RegisterExtension
    final ServedTown town = ServedTown.usual();

    private ServedTown.Reply nearest() throws Exception {
        return town.call("POST /v1/nearest", NEAREST);
    }

    @Test
    void aQueryIsAnsweredForTheNewestTick() throws Exception {
        assertThat(nearest().text())
                .isEqualTo(
                        "{'type':'result','query':'nearest','time':1000,'sequence':0,'neighbors':[{'id':'a','cost':10.0},{'id':'b','cost':20.0}]}");
        town.tick(2000, "e00=25");
        assertThat(nearest().text()).contains("'time':2000", "[{'id':'b','cost':20.0},{'id':'a','cost':25.0}]");
        assertThat(town.call("POST /v1/nearest", "{'target':'VEHICLES','k':1,'route':['n00','n01']}")
                        .text())
                .contains("'type':'route'", "'neighbors':['b']");
        assertThat(town.call("POST /v1/nearest", "{'target':'VEHICLES','k':5,'vehicle':'a','paths':true}")
                        .text())
                .contains("[{'id':'b','cost':30.0,'path':[");
    }

    @Test
    void ticksThatAJobRepeatsAreNotShownButAnotherJobsAre() throws Exception {
        town.tick(5000, "a@v20");
        town.whole(1, 3000, "c@v00");
        town.tick(4000, "c@v01");
        assertThat(nearest().text()).contains("'time':5000", "[{'id':'a','cost':20.0},{'id':'b'");
        town.tick(6000, "");
        assertThat(nearest().text()).contains("'time':6000", "[{'id':'c','cost':10.0}]");

        town.whole(2, WorldWriter.NO_TICK, "");
        nearest().isRefusal(503, "no tick yet");
        assertThat(town.get("/ready").text()).isEqualTo("{'status':'ready','time':null,'job':'0000000000000002'}");
        town.tick(1000, "d@v00");
        assertThat(nearest().text()).contains("'time':1000", "[{'id':'d','cost':0.0}]");
    }

    @Test
    void withoutKafkaOrOnAnotherNetworkItAnswersFromItsLastTickAndIsNotReady() throws Exception {
        town.world.onOutage("Kafka is gone");
        town.get("/ready").isRefusal(503, "Kafka is gone");
        town.call("DELETE /v1/queries/q", "").isRefusal(503, "nothing was written: Kafka is gone");
        town.world.onWhole(
                1,
                new WorldSettings("other", Clock.WALL, Duration.ZERO, Duration.ZERO, 1, 8),
                9000,
                ServedTown.changes("z@v00"));
        town.world.onCaughtUp();

        town.get("/ready")
                .isRefusal(503, "the job runs on network other, and --network is " + ServedTown.SETTINGS.network());
        assertThat(nearest().text()).contains("'time':1000");
        assertThat(town.get("/metrics").text())
                .contains(
                        "nearway_server_ready 0",
                        "nearway_server_tick_seconds 1.0",
                        "_count{method='GET',route='/ready',status='503'} 2");
    }

    @Test
    void readersOnManyThreadsEachSeeWholeTicksThatNeverGoBack() throws Exception {
        Question all = Question.nearest(2, Target.VEHICLES);
        StandingQuery query = new StandingQuery.Fixed(
                Location.atVertex(ServedTown.SHARED.network().findVertex("v00")), all);
        town.tick(1001, "a@v10 b@v01 e00=1 n00=2");
        AtomicLong newest = new AtomicLong();
        Callable<Void> reader = () -> {
            while (newest.get() < 4000) {
                long before = newest.get();
                long tick = town.job.read(copy -> {
                    Neighbors found =
                            ((Answer.Nearest) copy.queries().answer("q", query).get(0)).neighbors();
                    assertThat(List.of(found.cost(0), found.cost(1)))
                            .containsExactly(1000 * (copy.tick() % 5), 1000 * (copy.tick() % 5 + 1));
                    return copy.tick();
                });
                assertThat(tick).isGreaterThanOrEqualTo(before);
                newest.accumulateAndGet(tick, Math::max);
            }
            return null;
        };
        ExecutorService threads = Executors.newFixedThreadPool(4);
        List<Future<Void>> readers =
                Stream.generate(() -> threads.submit(reader)).limit(4).toList();
        for (int tick = 1002; tick <= 4000; tick++) {
            town.tick(tick, "e00=" + tick % 5 + " n00=" + (tick % 5 + 1));
        }
        for (Future<Void> done : readers) {
            done.get();
        }
        threads.shutdown();
    }

    @Test
    void heavyWorkTakesTurnsAndHoldsUpNoLightRequest() throws Exception {
        CompletableFuture<Void> end = new CompletableFuture<>();
        ExecutorService threads = Executors.newCachedThreadPool();
        ExecutorCompletionService<Object> heavy = new ExecutorCompletionService<>(threads);
        Stream.generate(() -> heavy.submit(() -> town.job.run(true, () -> town.job.read(copy -> end.join()))))
                .limit(17)
                .forEach(future -> assertThat(future).isNotNull());
        try {
            assertThatThrownBy(heavy.take()::get).hasMessageContaining("limit of 16 heavy questions");
            town.call("POST /v1/isochrone", "{'at':{'vertex':'v00'},'radii':[5]}")
                    .isRefusal(429, "heavy");
            assertThat(nearest().status()).isEqualTo(200);
        } finally {
            end.complete(null);
            threads.shutdown();
        }
    }

    @Test
    void aTableHasARowForEachSource() throws Exception {
        town.tick(2000, "e34=closed n43=closed");
        assertThat(town.call(
                                "POST /v1/table",
                                "{'sources':[{'vehicle':'a'},{'vehicle':'gone'},{'edge':'e00','fraction':0.25,'directed':true}],"
                                        + "'targets':[{'lon':0.0,'lat':0.0005},{'vertex':'v44'}]}")
                        .text())
                .isEqualTo("{'time':2000,'costs':[[15.0,null],[null,null],[22.5,null]]}");

        String thousand = String.join(",", Collections.nCopies(1000, "{'vertex':'v11'}"));
        assertThat(town.call("POST /v1/table", "{'sources':[" + thousand + "],'targets':[" + thousand + "]}")
                        .json()
                        .at("/costs/999/999")
                        .asText())
                .isEqualTo("0.0");
        town.call("POST /v1/table", "{'sources':[" + thousand + "],'targets':[" + thousand + ",{}]}")
                .isRefusal(413, "1000 by 1001");
    }

    @Test
    void anIsochroneHoldsTheJunctionsWithinItsRadiusAndNoOthers() throws Exception {
        town.tick(2000, "e22=500 e23=500 e21=500");
        for (String direction : List.of("FROM_QUERY", "TO_QUERY")) {
            JsonNode areas = town.call(
                            "POST /v1/isochrone",
                            "{'at':{'vertex':'v22'},'radii':[15,25],'direction':'" + direction + "'}")
                    .json();
            assertThat(areas.get("time").asLong()).isEqualTo(2000);
            for (JsonNode area : areas.get("features")) {
                Path2D land = new Path2D.Double(Path2D.WIND_EVEN_ODD);
                area.at("/geometry/coordinates")
                        .forEach(polygon -> polygon.forEach(ring -> {
                            land.moveTo(
                                    ring.at("/0/0").asDouble(), ring.at("/0/1").asDouble());
                            ring.forEach(corner -> land.lineTo(
                                    corner.get(0).asDouble(), corner.get(1).asDouble()));
                        }));
                for (int x = 0; x < 5; x++) {
                    for (int y = 0; y < 5; y++) {
                        int cost =
                                x > 2 && direction.equals("FROM_QUERY") ? 30 : 10 * (Math.abs(x - 2) + Math.abs(y - 2));
                        assertThat(land.contains(x / 1000.0, y / 1000.0))
                                .as("v%s%s in %s", x, y, area)
                                .isEqualTo(cost <= area.at("/properties/radius").asInt());
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            nearest   | ""                                                          | must be a JSON object
            nearest   | {'target':'VEHICLES','k':1,'at':{'vertex':'v9'}}            | is not in the network
            nearest   | {'target':'VEHICLES','kk':1,'at':{'vertex':'v00'}}          | kk
            nearest   | {'removed':true}                                            | has no answer
            table     | {'sources':[{'vertex':'v00'}]                               | is not JSON
            table     | {'sources':[],'targets':[{'vertex':'v00'}]}                 | a list that is not empty
            table     | {'sources':[{'place':'p'}],'targets':[{'lon':9,'lat':9}]}   | targets[0]: lon 9.0, lat 9.0 is outside
            table     | {'sources':[{'lon':'west'}],'targets':[[0,0]]}              | must be a number
            table     | {'sources':[{'vertex':'v00'}],'destinations':[]}            | only sources, targets
            isochrone | {'at':{'vertex':'v00'},'radii':[-1]}                        | from 0 up
            isochrone | {'at':{'vertex':'v00'},'radii':[1],'direction':'up'}        | FROM_QUERY or TO_QUERY
            records   | [{'type':'place'}                                           | is not JSON
            """)
    void aBadRequestIsToldItsCause(String route, String body, String cause) throws Exception {
        town.call("POST /v1/" + route, body).isRefusal(400, cause);
    }
}
