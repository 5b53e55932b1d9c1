package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.options;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearway.cli.embedded.EmbeddedBroker;
import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.WorldReader;
import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.connectors.kafka.WorldWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What reaches a server through the topic {@code world}. The job's own answers are the reference. */
@Timeout(180)
class ServedWorldIT {
    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() throws IOException {
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
    }

    /** Moves the clock on to a tick, and gives the cost from a to a place there, which a query and a table must agree on. */
    private static double costAt(long tick, Invocation run, String server) throws Exception {
        String later = "{'type':'place','id':'none','removed':true,'time':" + (tick + 2000) + "}";
        assertThat(ServeIT.call("POST", server + "/v1/records", later).statusCode())
                .isEqualTo(202);
        run.await(() -> ServeIT.call("GET", server + "/ready", "").body().contains(":" + tick + ","));
        JsonNode table = ask(server + "/v1/table", "{'sources':[{'vertex':'a'}],'targets':[{'place':'goal'}]}");
        JsonNode nearest = ask(server + "/v1/nearest", "{'target':'PLACES','k':1,'at':{'vertex':'a'}}");
        assertThat(nearest.at("/neighbors/0/cost")).isEqualTo(table.at("/costs/0/0"));
        run.await(() -> ServeIT.call("GET", server + "/v1/queries/eta", "")
                .body()
                .contains("\"cost\":" + nearest.at("/neighbors/0/cost") + "}"));
        return nearest.at("/neighbors/0/cost").asDouble();
    }

    private static JsonNode ask(String address, String body) throws Exception {
        return new ObjectMapper().readTree(ServeIT.call("POST", address, body).body());
    }

    private static String start(Invocation run, long time, String goal) throws Exception {
        String server = run.awaitAddress("HTTP API");
        run.await(() -> ServeIT.call("GET", server + "/ready", "").statusCode() == 200);
        String records = "{'type':'place','time':" + time + ",'id':'goal','at':{'vertex':'" + goal + "'}}\n"
                + "{'type':'query','time':" + time
                + ",'id':'eta','target':'PLACES','at':{'vertex':'a'},'k':1,'costTolerance':0}";
        assertThat(ask(server + "/v1/records", records).get("rejected")).isEmpty();
        return server;
    }

    @Test
    void costsChangeWithTheHourAndUnderAWeight() throws Exception {
        Path learned = folder.resolve("learned.nearway");
        HourlyCostsIT.learnRushHour(folder, learned);
        long seven = Instant.parse("2026-07-06T07:00:00Z").toEpochMilli();

        try (Invocation run = new Site(broker).run("--network", learned, options("--clock events --http-port 0"))) {
            String server = start(run, seven - 60_000, "b");
            double calm = costAt(seven - 1000, run, server);
            double rush = costAt(seven + 5000, run, server);
            assertThat(rush / calm).isBetween(1.8, 2.1);

            ask(
                    server + "/v1/records",
                    "{'type':'weight','edge':'ab','cost':7,'time':" + (seven + 8000) + ",'expires':" + (seven + 20_000)
                            + "}");
            assertThat(costAt(seven + 10_000, run, server)).isEqualTo(7);
            assertThat(costAt(seven + 30_000, run, server)).isEqualTo(rush);
            assertThat(costAt(seven + 3_600_000, run, server)).isLessThan(1.1 * calm);
        }
    }

    /** Two taxis take 20 s for each 100 m, where the map says 5. */
    @Test
    void measuredSpeedsCountUntilTheyExpire() throws Exception {
        Path road = Files.createDirectory(folder.resolve("road"));
        Files.writeString(road.resolve("nodes.csv"), "id,x,y\na,0,0\nb,100,0\nc,200,0\nd,300,0\ne,400,0\n");
        Files.writeString(road.resolve("edges.csv"), "id,from,to,cost\nab,a,b,5\nbc,b,c,5\ncd,c,d,5\nde,d,e,5\n");

        try (Invocation run =
                new Site(broker).run("--network", road, options("--clock events --fleet-speeds --http-port 0"))) {
            String server = start(run, 0, "e");
            assertThat(costAt(1000, run, server)).isEqualTo(20);
            double measured = 0;
            for (int step = 0; step < 8; step++) {
                for (int taxi = 0; taxi < 2; taxi++) {
                    ask(
                            server + "/v1/records",
                            "{'type':'position','time':%d,'id':'taxi-%d','at':{'x':%d,'y':1}}"
                                    .formatted(10_000 * (step + 1), taxi, 5 + 15 * taxi + 50 * step));
                }
                measured = costAt(10_000 * (step + 1) + 5000, run, server);
            }
            assertThat(measured).isBetween(30.0, 80.0);
            assertThat(costAt(3_600_000, run, server)).isEqualTo(20);
        }
    }

    @Test
    void aNewServerReadsNoMoreOfAnOldJobThanOfAYoungOne() throws Exception {
        KafkaAccess kafka = new Site(broker).kafka;
        WorldSettings settings = new WorldSettings("net", Clock.EVENTS, Duration.ZERO, Duration.ZERO, 1, 8);
        long tick = 0;
        for (int age : new int[] {120, 5020}) {
            try (WorldWriter writer = new WorldWriter(kafka, settings, 1)) {
                for (; tick <= age; tick++) {
                    writer.sendChanges(tick, new byte[100]);
                    if (tick % 50 == 0) {
                        writer.sendWhole(tick, new byte[1000]);
                    }
                }
                assertThat(framesToReach(age, kafka)).hasSize(21).startsWith(age - 20L);
            }
        }
    }

    /** The ticks of the frames that a reader takes, which starts once the topic has this one. */
    private static List<Long> framesToReach(long last, KafkaAccess kafka) throws Exception {
        read(last, kafka);
        return read(last, kafka);
    }

    private static List<Long> read(long last, KafkaAccess kafka) throws Exception {
        List<Long> ticks = new ArrayList<>();
        new WorldReader(kafka, new WorldReader.Listener() {
                    @Override
                    public void onWhole(long job, WorldSettings settings, long tick, byte[] world) {
                        ticks.add(tick);
                    }

                    @Override
                    public void onChanges(long tick, byte[] changes) {
                        ticks.add(tick);
                    }

                    @Override
                    public void onCaughtUp() {}

                    @Override
                    public void onWaiting(String cause) {}

                    @Override
                    public void onOutage(String cause) {}
                })
                .follow(() -> ticks.contains(last));
        return ticks;
    }
}
