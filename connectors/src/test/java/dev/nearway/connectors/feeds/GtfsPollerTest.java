package dev.nearway.connectors.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class GtfsPollerTest {
    private static final long NOW = 777;
    private static final Duration AMPLE = Duration.ofSeconds(30);

    private final CompletableFuture<Void> stop = new CompletableFuture<>();
    private volatile HttpHandler answer;
    private HttpServer server;
    private String address;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> answer.handle(exchange));
        server.start();
        address = "http://127.0.0.1:" + server.getAddress().getPort() + "/buses";
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void givesOnlyWhatIsNew() throws Exception {
        GtfsPoller poller = poller(Map.of(), AMPLE);
        answer = exchange -> send(exchange, 200, Buses.snapshot(0, Buses.bus("a", 1), Buses.lost("b"), Buses.bus("c")));
        assertThat(poll(poller))
                .containsExactly(
                        "time:1000,id:a,at:{lon:-8.5,lat:41.25}",
                        "2: the vehicle has no position",
                        "time:777,id:c,at:{lon:-8.5,lat:41.25}");

        answer = exchange ->
                send(exchange, 200, gzip(Buses.snapshot(5, Buses.lost("b"), Buses.bus("a", 1), Buses.bus("c", 2))));
        assertThat(poll(poller)).containsExactly("time:2000,id:c,at:{lon:-8.5,lat:41.25}");
    }

    @Test
    void sendsKeysButNeitherShowsThemNorTakesThemElsewhere() throws Exception {
        List<String> seen = Collections.synchronizedList(new ArrayList<>());
        answer = exchange -> {
            seen.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("X-Key"));
            exchange.getResponseHeaders().add("Location", "/moved");
            send(
                    exchange,
                    exchange.getRequestURI().getPath().equals("/moved") ? 200 : 302,
                    Buses.snapshot(1, Buses.bus("a")));
        };
        assertThatThrownBy(() -> poll(poller(Map.of("X-Key", "secret"), AMPLE)))
                .hasMessage(address + " answered with HTTP status 302: give the URL that it redirects to");
        assertThat(poll(poller(Map.of(), AMPLE))).hasSize(1);
        assertThat(seen).containsExactly("/buses?key=secret secret", "/buses?key=secret null", "/moved null");
    }

    @Test
    void namesWhatIsWrongWithAnAnswer() {
        GtfsPoller poller = poller(Map.of(), AMPLE);
        answer = exchange -> send(exchange, 200, "<html>Sign in</html>".getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> poll(poller)).hasMessage(address + " is not GTFS-Realtime in its binary form");
        answer = exchange -> send(exchange, 200, gzip(new byte[17 << 20]));
        assertThatThrownBy(() -> poll(poller)).hasMessage(address + " answered with more than 16 MB");
        answer = exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(new byte[1 << 16]);
            }
        };
        assertThatThrownBy(() -> poll(poller)).hasMessage(address + " answered with more than 16 MB");
    }

    @Test
    void anAnswerThatNeverEndsHoldsUpNeitherTheNextNorAStop() throws Exception {
        answer = exchange -> exchange.sendResponseHeaders(200, 100);
        assertThatThrownBy(() -> poll(poller(Map.of(), Duration.ofMillis(200))))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("did not answer within");

        answer = exchange -> stop.complete(null);
        assertThat(poll(poller(Map.of(), Duration.ofHours(1)))).isEmpty();
    }

    private GtfsPoller poller(Map<String, String> headers, Duration patience) {
        return new GtfsPoller(URI.create(address + "?key=secret"), headers, patience);
    }

    private List<String> poll(GtfsPoller poller) throws IOException, InterruptedException {
        return poller.poll(NOW, stop).stream().map(Reading::inWords).toList();
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
