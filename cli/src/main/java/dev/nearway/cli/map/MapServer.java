package dev.nearway.cli.map;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Serves the page, and a {@link LiveMap} to it once there is one. */
public final class MapServer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration FRAME_INTERVAL = Duration.ofMillis(250);
    private static final int SEE_OTHER = 303;
    private static final Map<String, String> SAFEGUARDS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                    + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Referrer-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Cache-Control",
            "no-store");

    private final HttpServer http;
    private final InetAddress listening;
    private final Gate gate;
    private final Attendants attendants;
    private volatile @Nullable LiveMap shown;

    public MapServer(InetSocketAddress address, Gate gate) throws IOException {
        this(address, gate, PATIENCE);
    }

    /** @param patience how long a browser may keep the server waiting */
    MapServer(InetSocketAddress address, Gate gate, Duration patience) throws IOException {
        this.gate = gate;
        listening = address.getAddress();
        http = HttpServer.create(address, 0);
        attendants = new Attendants(patience);
        http.setExecutor(attendants);
        http.createContext("/", this::handle);
        http.start();
    }

    /** What to open in a browser. */
    public String address() {
        String host =
                listening instanceof Inet6Address ? "[" + listening.getHostAddress() + "]" : listening.getHostAddress();
        return "http://" + (listening.isAnyLocalAddress() ? "localhost" : host) + ":"
                + http.getAddress().getPort() + gate.invitation();
    }

    void serve(@Nullable LiveMap map) {
        shown = map;
    }

    /** An exception leaves the exchange open, upon which the JDK's server closes the connection and forgets it. */
    private void handle(HttpExchange request) throws IOException {
        SAFEGUARDS.forEach(request.getResponseHeaders()::set);
        Exchange exchange = new Exchange(request, attendants);
        try {
            admit(request, exchange);
        } catch (Refusal refusal) {
            exchange.sendText(refusal.status(), requireNonNull(refusal.getMessage()));
        } catch (BadInputException problem) {
            exchange.sendText(Refusal.BAD_REQUEST, requireNonNull(problem.getMessage()));
        }
        exchange.end();
        request.close();
    }

    private void admit(HttpExchange request, Exchange exchange) throws IOException {
        Headers headers = request.getRequestHeaders();
        String method = request.getRequestMethod();
        String path = String.valueOf(request.getRequestURI().getRawPath());
        boolean isEntrance = method.equals("GET") && path.equals("/");
        gate.checkSource(headers, request.getLocalAddress().getAddress(), isEntrance);
        Optional<String> cookie = gate.cookieFor(request.getRequestURI().getRawQuery());
        if (isEntrance && cookie.isPresent()) {
            request.getResponseHeaders().set("Set-Cookie", cookie.get());
            request.getResponseHeaders().set("Location", "./");
            exchange.sendText(SEE_OTHER, "");
            return;
        }
        gate.checkCookie(headers);
        switch (method + " " + path) {
            case "GET /status" -> {
                map().pages().checkRoom();
                exchange.sendText(Exchange.OK, "Ready.");
            }
            case "GET /roads" -> exchange.send("application/octet-stream", map().roads());
            case "GET /events" -> stream(map(), exchange);
            case "POST /layer" -> exchange.sendJson(map().layers().draw(exchange.read(Layers.Wish.class)));
            case "POST /question" -> forward(exchange, Ask.class, map()::ask);
            case "POST /roadwork" -> forward(exchange, Roadwork.class, map()::change);
            default -> {
                Assets.Asset asset = Assets.at(path);
                exchange.send(asset.type(), asset.bytes());
            }
        }
    }

    private LiveMap map() {
        LiveMap map = shown;
        if (map == null) {
            throw new Refusal(Refusal.UNAVAILABLE, "Waiting for Kafka and the job's topics…");
        }
        return map;
    }

    private static <T> void forward(Exchange exchange, Class<T> type, Delivery<T> toKafka) throws IOException {
        T wish = exchange.read(type);
        try {
            toKafka.send(wish);
        } catch (IOException outage) {
            throw new Refusal(Refusal.UNAVAILABLE, String.valueOf(outage.getMessage()));
        }
        exchange.sendText(Exchange.OK, "Sent.");
    }

    /** The next frame is made once the last is written, so a slow browser gets fewer, and holds up only this thread. */
    private void stream(LiveMap map, Exchange exchange) throws IOException {
        Page page = map.pages().open();
        try {
            exchange.beginEvents();
            exchange.sendEvent("greeting", map.greet(page));
            for (long seen = Scene.UNSEEN; map.pages().isOpen(page); Thread.sleep(FRAME_INTERVAL.toMillis())) {
                Scene.Changes changes = map.scene().since(seen);
                exchange.sendEvent("frame", new Frame(changes, page.takeReply(), page.takeSplits()));
                seen = changes.edition();
            }
        } catch (InterruptedException serverClosed) {
            Thread.currentThread().interrupt();
        } finally {
            attendants.stopWaiting();
            map.pages().close(page);
        }
    }

    @Override
    public void close() {
        http.stop(0);
        attendants.close();
    }

    private interface Delivery<T> {
        void send(T wish) throws IOException;
    }

    /** The reply and the splits are those of the page's own question. */
    record Frame(Scene.Changes scene, @Nullable Reply reply, List<SplitFeed.Event> splits) {}
}
