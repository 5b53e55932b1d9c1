package dev.nearway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.connectors.packed.ChangeWriter;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Shape;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.Weights;
import dev.nearway.server.follow.FollowedJob;
import dev.nearway.server.follow.FollowedWorld;
import dev.nearway.server.follow.NewestAnswers;
import dev.nearway.server.http.AccessRules;
import dev.nearway.server.map.MapServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The API on loopback, with this class in place of Kafka and the job. The town is a grid of five by five junctions
 * {@code vXY}, a thousandth of a degree apart on the equator, whose roads east {@code eXY} and north {@code nXY} take 10 s.
 */
public final class ServedTown implements AutoCloseable, AfterEachCallback {
    public static final SharedNetwork SHARED = SharedNetwork.of(build());
    public static final WorldSettings SETTINGS = new WorldSettings(
            SHARED.network().fingerprint(), Clock.WALL, Duration.ofMinutes(5), Duration.ofMinutes(1), 100, 8);

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public final List<String> sent = new CopyOnWriteArrayList<>();
    public final FollowedWorld world = new FollowedWorld(SHARED, 2, refusal -> {});
    public final NewestAnswers answers = new NewestAnswers();
    public final FollowedJob job = new FollowedJob(
            SHARED,
            world,
            answers,
            records ->
                    records.forEach(record -> sent.add(JsonLines.write(record).replace('"', '\''))));

    private final MapServer server;

    /** With single quotes for JSON's double ones. */
    public record Reply(int status, String text) {
        public JsonNode json() throws IOException {
            assertThat(status).as(text).isBetween(200, 202);
            return new ObjectMapper().readTree(text.replace('\'', '"'));
        }

        public void isRefusal(int expected, String cause) {
            assertThat(text).contains("'error':", cause);
            assertThat(status).as(text).isEqualTo(expected);
        }
    }

    public ServedTown(Map<String, String> environment) throws IOException {
        HttpApi api = new HttpApi();
        InetAddress loopback = InetAddress.getLoopbackAddress();
        server = new MapServer(
                new InetSocketAddress(loopback, 0),
                AccessRules.of(loopback, List.of(), environment),
                api::addTo,
                api::canAnswer);
        api.serve(job);
    }

    /** With the vehicles a at v10 and b at v02, for {@code @RegisterExtension}. */
    public static ServedTown usual() {
        try {
            return new ServedTown(Map.of()).whole(1, 1000, "a@v10 b@v02");
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    private static Network build() {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.GEOGRAPHIC, Metric.TIME);
        for (int x = 0; x < 5; x++) {
            for (int y = 0; y < 5; y++) {
                int vertex = builder.addVertex("v" + x + y, x / 1000.0, y / 1000.0);
                if (x > 0) {
                    builder.addOpposite(builder.addEdge("e" + (x - 1) + y, vertex - 5, vertex, 10, Shape.STRAIGHT), 10);
                }
                if (y > 0) {
                    builder.addOpposite(builder.addEdge("n" + x + (y - 1), vertex - 1, vertex, 10, Shape.STRAIGHT), 10);
                }
            }
        }
        return builder.build();
    }

    /** Packs words such as {@code taxi@v11}, {@code e00=25} and {@code e00=closed}. */
    public static byte[] changes(String words) {
        ChangeWriter changes = new ChangeWriter(0);
        for (String word : words.split(" ", -1)) {
            String[] parts = word.split("[@=]", -1);
            if (word.contains("@")) {
                changes.put(
                        Target.VEHICLES,
                        parts[0],
                        Location.atVertex(SHARED.network().findVertex(parts[1])),
                        Tags.NONE);
            } else if (word.contains("=")) {
                changes.reweigh(
                        SHARED.network().findEdge(parts[0]),
                        parts[1].equals("closed") ? Weights.CLOSED : 1000 * Integer.parseInt(parts[1]));
            }
        }
        return changes.toBytes();
    }

    public ServedTown whole(long job, long tick, String words) {
        world.onWhole(job, SETTINGS, tick, changes(words));
        world.onCaughtUp();
        return this;
    }

    public void tick(long tick, String words) {
        world.onChanges(tick, changes(words));
        world.onCaughtUp();
    }

    public String address() {
        return server.address().replaceFirst("/\\?.*", "");
    }

    /** A connection on which this has been sent, and which takes little before it is read. */
    Socket open(String text) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.connect(new InetSocketAddress(
                InetAddress.getLoopbackAddress(), URI.create(address()).getPort()));
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    private HttpRequest request(String line, String body, String... headers) {
        String[] parts = line.split(" ", 2);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address() + parts[1]))
                .method(parts[0], HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
        return (headers.length == 0 ? request : request.headers(headers)).build();
    }

    /** @param line the method and the path */
    public Reply call(String line, String body, String... headers) throws IOException, InterruptedException {
        HttpResponse<String> response = CLIENT.send(request(line, body, headers), HttpResponse.BodyHandlers.ofString());
        return new Reply(response.statusCode(), response.body().replace('"', '\''));
    }

    public Reply get(String path) throws IOException, InterruptedException {
        return call("GET " + path, "");
    }

    /** The data of the events. */
    public Iterator<String> listen(String path, String... headers) throws IOException, InterruptedException {
        return CLIENT.send(request("GET " + path, "", headers), HttpResponse.BodyHandlers.ofLines())
                .body()
                .filter(line -> line.startsWith("data: "))
                .map(line -> line.replace('"', '\''))
                .iterator();
    }

    @Override
    public void afterEach(ExtensionContext test) {
        close();
    }

    @Override
    public void close() {
        server.close();
    }
}
