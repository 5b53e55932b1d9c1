package dev.nearway.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the manual's recipes, on a grid of streets where Porto is. */
@Tag("slow")
@Timeout(180)
class RecipesIT {
    private static final int COLUMNS = 40;
    private static final int ROWS = 20;

    @TempDir
    Path folder;

    @Test
    void yourData() throws Exception {
        CompletableFuture<String> key = new CompletableFuture<>();
        HttpServer feed = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        feed.createContext("/", exchange -> {
            byte[] body = FeedSourcesIT.snapshot(Instant.now().getEpochSecond());
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
            key.complete(exchange.getRequestHeaders().getFirst("X-Api-Key"));
        });
        feed.start();
        String url = "http://127.0.0.1:" + feed.getAddress().getPort();
        try (ManualPage page =
                new ManualPage(folder, Map.of("porto.osm.pbf", porto(), "$FEED_URL", url, "$KEY", "secret"))) {
            List<Invocation> commands = page.run(ManualPage.read("recipes.md"));

            assertThat(commands).hasSize(12);
            assertThat(commands.get(0).out.toString()).contains("2013-07-01T08:30:00Z", "0 rejected");
            assertThat(commands.get(1).out.toString()).contains("\"entered\":[\"AA-12-BB\"]");
            assertThat(commands.get(2).out.toString()).contains("cab-1").doesNotContain("cab-2");
            assertThat(commands.get(3).out.toString()).contains("n1 ");
            assertThat(commands.get(4).out.toString()).containsSubsequence("Station", "Market");
            assertThat(commands.get(5).out.toString()).containsSubsequence("Station", "Market");
            assertThat(commands.get(5).err.toString()).doesNotContain("not in the network");
            assertThat(folder.resolve("porto-tables/edges.csv")).content().contains("w60175590_1");
            assertThat(folder.resolve("stands.geojson")).content().contains("Market", "roadMetres");
            Invocation tail = commands.get(10);
            tail.await(() -> tail.out.toString().contains("cab-2"));
            Invocation poll = commands.get(11);
            poll.await(key::isDone).stopped();
            assertThat(key).isCompletedWithValue("secret");
        } finally {
            feed.stop(0);
        }
    }

    @Test
    void learningAndImporting() throws Exception {
        StringBuilder trips = new StringBuilder("start,seconds,start_lon,start_lat,end_lon,end_lat\n");
        for (int i = 0; i < 400; i++) {
            trips.append(Instant.ofEpochSecond(1_372_000_000 + 3600L * i) + ",600,-8.63,41.145,-8.61,41.155\n");
        }
        Files.writeString(folder.resolve("trips.csv"), trips);
        try (ManualPage page = new ManualPage(folder, Map.of("porto.osm.pbf", porto()))) {
            List<Invocation> commands = page.run(ManualPage.read("travel-times.md"));
            assertThat(commands.get(0).lines()).contains("learned from: 360 trips");
            commands.get(1).stopped();

            page.run(ManualPage.read("networks.md"));
            assertThat(folder.resolve("porto-tables/edges.csv")).content().contains("w60175590_1");
        }
    }

    /** Needs SUMO and its tools. */
    @Test
    void simulation() throws Exception {
        String home = System.getenv().getOrDefault("SUMO_HOME", "/usr/share/sumo");
        try (ManualPage page = new ManualPage(folder, Map.of("/usr/share/sumo", home))) {
            List<Invocation> commands = page.run(ManualPage.read("simulator.md"));

            assertThat(commands.get(1).out.toString()).contains("\"ESP\"").doesNotContain("rejected");
            assertThat(commands.get(2).lines()).hasSize(4);
        }
    }

    @Test
    void throughKafkaTheAnswersAreThoseOfReplay() throws Exception {
        try (ManualPage page = new ManualPage(folder, Map.of())) {
            List<Invocation> commands = page.run(ManualPage.read("commands.md"));

            assertThat(commands.get(3).out.toString())
                    .contains("\"time\":5000,\"sequence\":2,\"neighbors\":[{\"id\":\"taxi-2\",\"cost\":60.0}]");
        }
    }

    @Test
    void aRoutePrintsWhatTheManualShows() throws Exception {
        MatchResult shown = Pattern.compile("(?s)```console\\n\\$ ([^\\n]*\\n)(.*?)```")
                .matcher(ManualPage.read("routes.md"))
                .results()
                .findFirst()
                .orElseThrow();
        try (ManualPage page = new ManualPage(folder, Map.of())) {
            assertThat(page.run("```sh\n" + shown.group(1) + "```").get(0).lines())
                    .isEqualTo(shown.group(2).lines().toList());
        }
    }

    /** With a pharmacy, and the nodes and the way that the recipes name. */
    private String porto() throws IOException {
        StringBuilder osm = new StringBuilder("<osm version='0.6'>\n");
        osm.append("<node id='1' lon='-8.6151' lat='41.1502'><tag k='amenity' v='pharmacy'/></node>\n");
        for (int i = 0; i < COLUMNS * ROWS; i++) {
            osm.append("<node id='" + node(i) + "' lon='" + (-8635 + i % COLUMNS) / 1000.0 + "' lat='"
                    + (41_140 + i / COLUMNS) / 1000.0 + "'/>\n");
        }
        for (int way = 0; way < ROWS + COLUMNS; way++) {
            boolean isRow = way < ROWS;
            osm.append("<way id='" + (60_175_590 + way) + "'>");
            for (int i = 0; i < (isRow ? COLUMNS : ROWS); i++) {
                osm.append("<nd ref='" + node(isRow ? way * COLUMNS + i : i * COLUMNS + way - ROWS) + "'/>");
            }
            osm.append("<tag k='highway' v='residential'/></way>\n");
        }
        Files.writeString(folder.resolve("porto.osm"), osm.append("</osm>"));
        return "porto.osm";
    }

    private static long node(int index) {
        return index == 0 ? 475_406_853 : 2_896_411_049L + index;
    }
}
