package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.assertFails;
import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.Village.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each kind of feed from its file to an answer, and the two live ways of sending.
 *
 * <pre>
 * 1 ── 100 s, 1,112 m ── 2      along the equator, from longitude 10 to 10.01
 * </pre>
 */
@Timeout(120)
class FeedSourcesIT {
    @TempDir
    static Path folder;

    private static Path road;
    private static Invocation broker;

    @BeforeAll
    static void prepare() throws IOException {
        road = Files.createDirectories(folder.resolve("road"));
        Files.writeString(road.resolve("nodes.csv"), "id,lon,lat\n1,10,0\n2,10.01,0\n");
        Files.writeString(road.resolve("edges.csv"), "id,from,to,cost\ne,1,2,100\n");
        broker = new Invocation("broker", "--port", 0, "--data-dir", folder.resolve("kafka"));
    }

    @AfterAll
    static void stopBroker() {
        broker.stopped();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --positions | Plate;When;Lng;Latitude~a;01/07/2013 14:00;10,005;0 | --column id=plate --column time=when --date-order dmy --time-zone europe/lisbon --time 2013-07-01T13:00:00Z
            --positions | <gpx><trk><name>a</name><trkseg><trkpt lat='0' lon='10.005'><time>2013-07-01T13:00:00Z</time></trkpt></trkseg></trk></gpx> | -k 1
            --places    | name,longitude,latitude~a,10.005,0 | -k 1
            --places    | {'type':'Feature','id':'a','geometry':{'type':'Point','coordinates':[10.005,0]}} | -k 1
            """)
    void findsWhatAFileHasHalfwayAlong(String option, String text, String more) throws IOException {
        assertThat(nearest(option, file(json(text)), options(more))).contains(json("{'id':'a','cost':50.0}"));
    }

    @Test
    void findsABus() throws IOException {
        Path buses = Files.write(folder.resolve("buses"), snapshot(1000));

        assertThat(nearest("--positions", buses)).contains(json("{'id':'bus','cost':78.125}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2,20,9                            | 0  | 'cost':200.151
            1,2,0                               | 0  | 'neighbors':[]
            2,1,0                               | 0  | 'cost':100.0
            edge,cost,time,expires~e,7,0,60     | 60 | 'cost':7.0
            edge,cost,time,expires~e,7,0,60     | 61 | 'cost':100.0
            """)
    void trafficChangesTheAnswer(String text, int second, String expected) throws IOException {
        assertThat(nearest(
                        "--places",
                        file("id,vertex~a,2"),
                        "--weights",
                        file(text),
                        "--time",
                        Instant.ofEpochSecond(second)))
                .contains(json(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --column plate                    | --column "plate" is not FIELD=NAME, where FIELD is one of id, time,
            --column id=a --column ID=b       | --column names id twice
            --time-zone Porto                 | --time-zone "Porto" is not a zone
            --encoding klingon                | --encoding "klingon" is not a code page
            --decimal-mark ;                  | --decimal-mark must be a point or a comma
            --speed 0                         | --speed must be from
            --speed NaN                       | --speed must be from
            --every 1s                        | only for --poll URL
            --poll buses.pb                   | --poll needs a URL that starts with http
            """)
    void refusesAnOptionThatCannotWork(String given, String cause) throws IOException {
        assertFails(onKafka("bad.", "send", "--places", file("id,vertex~a,1"), options(given)), 2, cause);
    }

    @Test
    void playsARecordingAsOfNowAndFaster() throws IOException {
        Path traffic = file("edge,time,cost,expires~e,1000,5,1600~e,1030,6,~e,soon,7,");
        long before = System.currentTimeMillis();
        onKafka("speed.", "send", "--weights", traffic, "--speed", 60).endsWith(0);
        long after = System.currentTimeMillis();

        List<String> sent =
                onKafka("speed.", "tail", "weights", "--until-end").endsWith(0).lines();
        long start = Invocation.timeOf(sent.get(0));
        assertThat(start).isBetween(before, after - 500);
        assertThat(sent)
                .containsExactly(
                        json("{'type':'weight','time':%d,'edge':'e','cost':5.0,'expires':%d}"
                                .formatted(start, start + 10_000)),
                        json("{'type':'weight','time':%d,'edge':'e','cost':6.0}".formatted(start + 500)));
    }

    @Test
    void pollsThroughAnOutageUntilItIsStopped() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            int request = requests.incrementAndGet();
            byte[] body = snapshot(request <= 3 ? 1000 : 2000);
            exchange.sendResponseHeaders(request == 1 ? 403 : request == 4 || request == 5 ? 503 : 200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        List<String> polling = options(
                "--every 100ms --poll http://127.0.0.1:" + server.getAddress().getPort() + "/?key=secret");
        try {
            assertFails(onKafka("poll.", "send", polling), 1, "answered with HTTP status 403: it wants a valid key");
            try (Invocation send = onKafka("poll.", "send", polling)) {
                assertThat(send.await(() -> requests.get() > 7).stopped().err.toString())
                        .containsOnlyOnce("HTTP status 503")
                        .contains("answers again", "sent 2 records")
                        .doesNotContain("secret");
            }
        } finally {
            server.stop(0);
        }
        assertThat(onKafka("poll.", "tail", "positions", "--until-end")
                        .endsWith(0)
                        .lines())
                .extracting(Invocation::timeOf)
                .containsExactly(1_000_000L, 2_000_000L);
    }

    static byte[] snapshot(long seconds) {
        FeedMessage.Builder message = FeedMessage.newBuilder();
        message.getHeaderBuilder().setGtfsRealtimeVersion("2.0").setTimestamp(seconds);
        message.addEntityBuilder()
                .setId("bus")
                .getVehicleBuilder()
                .getPositionBuilder()
                .setLongitude(10.0078125f)
                .setLatitude(0);
        return message.build().toByteArray();
    }

    private static Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "feed", ""), text.replace('~', '\n'));
    }

    private static String nearest(Object... feeds) {
        return new Invocation("nearest", "--network", road, "--at", "1", "--format", "json", List.of(feeds))
                .endsWith(0)
                .out
                .toString();
    }

    private static Invocation onKafka(String prefix, String command, Object... more) {
        String address = broker.awaitLine(broker.out).lines().get(0);
        return new Invocation(command, "--bootstrap-servers", address, "--topic-prefix", prefix, List.of(more));
    }
}
