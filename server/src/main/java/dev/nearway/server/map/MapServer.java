package dev.nearway.server.map;

import dev.nearway.server.http.AccessRules;
import dev.nearway.server.http.EventStream;
import dev.nearway.server.http.JsonBodies;
import dev.nearway.server.http.WebServer;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.MimeTypes;
import org.jspecify.annotations.Nullable;

/** The map's routes: its page, and a {@link LiveMap} once there is one. */
public final class MapServer implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final Duration FRAME_INTERVAL = Duration.ofMillis(250);
    private static final Pattern FILE = Pattern.compile("/[a-z]+\\.(html|js|css|svg)");
    private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist";

    private final BooleanSupplier canApiAnswer;
    private final WebServer web;
    private volatile @Nullable LiveMap shown;

    public MapServer(InetSocketAddress address, AccessRules access) throws IOException {
        this(address, access, TIMEOUT);
    }

    /**
     * With the routes of the API, which come before its own.
     *
     * @param canApiAnswer whether pages may now use {@code /v1/nearest}
     */
    public MapServer(
            InetSocketAddress address, AccessRules access, Consumer<RoutesConfig> api, BooleanSupplier canApiAnswer)
            throws IOException {
        this.canApiAnswer = canApiAnswer;
        web = new WebServer(address, access, TIMEOUT, api.andThen(this::route));
    }

    MapServer(InetSocketAddress address, AccessRules access, Duration timeout) throws IOException {
        canApiAnswer = () -> false;
        web = new WebServer(address, access, timeout, this::route);
    }

    private void route(RoutesConfig routes) {
        routes.get("/status", context -> {
            map().pages().checkRoom();
            context.result("Ready.");
        });
        routes.get(
                "/roads",
                context -> context.contentType("application/octet-stream").result(map().roads()));
        routes.get("/edges", context -> JsonBodies.write(context, map().edgeIds()));
        routes.get("/events", context -> stream(map(), context));
        routes.post(
                "/layer",
                context ->
                        JsonBodies.write(context, map().layers().draw(JsonBodies.read(context, Layers.Request.class))));
        routes.post("/question", context -> forward(context, QueryRequest.class, map()::ask));
        routes.post("/roadwork", context -> forward(context, RoadChange.class, map()::change));
        routes.get("/*", MapServer::sendFile);
        routes.head("/*", MapServer::sendFile);
    }

    /** What to open in a browser. */
    public String address() {
        return web.address();
    }

    void serve(@Nullable LiveMap map) {
        shown = map;
    }

    private LiveMap map() {
        LiveMap map = shown;
        if (map == null) {
            throw new ServiceUnavailableResponse("Waiting for Kafka and the job's topics…");
        }
        return map;
    }

    /** The page's files and Leaflet's, and nothing else of the class path. */
    private static void sendFile(Context context) {
        String path = context.path().equals("/") ? "/index.html" : context.path();
        String folder = path.startsWith("/leaflet.") ? LEAFLET : "page";
        InputStream file = FILE.matcher(path).matches() ? MapServer.class.getResourceAsStream(folder + path) : null;
        if (file == null) {
            throw new NotFoundResponse("There is no such page.");
        }
        context.contentType(MimeTypes.DEFAULTS.getMimeByExtension(path) + "; charset=utf-8")
                .result(file);
    }

    private static <T> void forward(Context context, Class<T> type, Sender<T> toKafka) throws IOException {
        T request = JsonBodies.read(context, type);
        try {
            toKafka.send(request);
        } catch (IOException outage) {
            throw new ServiceUnavailableResponse(String.valueOf(outage.getMessage()));
        }
        context.result("Sent.");
    }

    /** The next frame is made once the last is written, so a slow browser gets fewer, and holds up only this thread. */
    private void stream(LiveMap map, Context context) throws IOException {
        Page page = map.pages().open();
        try (EventStream events = new EventStream(context)) {
            events.send("greeting", map.greet(page));
            for (long seen = MapState.UNSEEN; map.pages().isOpen(page); Thread.sleep(FRAME_INTERVAL.toMillis())) {
                MapState.Changes changes = map.state().since(seen);
                events.send(
                        "frame", new Frame(changes, page.takeAnswer(), page.takeSplits(), canApiAnswer.getAsBoolean()));
                seen = changes.edition();
            }
        } catch (InterruptedException serverClosed) {
            Thread.currentThread().interrupt();
        } finally {
            map.pages().close(page);
        }
    }

    @Override
    public void close() {
        web.close();
    }

    private interface Sender<T> {
        void send(T request) throws IOException;
    }

    /** The names are the page's. The reply and the splits are those of the page's own question. */
    record Frame(MapState.Changes scene, @Nullable PageAnswer reply, List<SplitFeed.Event> splits, boolean api) {}
}
