package dev.nearway.benchmarks.serve;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Wait;
import dev.nearway.benchmarks.Workload;
import dev.nearway.benchmarks.eta.Valhalla;
import dev.nearway.benchmarks.kafka.TaxiFeed;
import dev.nearway.benchmarks.kafka.Testbed;
import dev.nearway.connectors.feeds.ScratchFolder;
import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Sender;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.snap.Components;
import dev.nearway.jobs.decode.ClockSettings;
import dev.nearway.jobs.sink.Delivery;
import dev.nearway.schemas.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/**
 * A server in a process of its own follows a job, in which every vehicle moves and some roads change at every tick. The
 * broker, the job, the feed and the clients are in this process. Requests give their points by coordinates.
 *
 * @param round how long each route is loaded at a time. They take turns
 * @param rounds that are counted, after twice as many that are not
 */
public record ServeWorkload(List<Integer> fleets, Duration round, int rounds) implements Workload {
    public static final ServeWorkload FULL = new ServeWorkload(List.of(20_000, 200), Duration.ofSeconds(3), 5);

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration TICK = Duration.ofSeconds(1);
    private static final int CONNECTIONS = 8;
    private static final int POINTS = 10_000;
    private static final int CHECKED = 200;
    private static final int TABLES = 50;

    /** Sources and targets, and how many such tables Valhalla is given. */
    private static final int[][] SHAPES = {{200, 1, 3}, {100, 100, 1}};

    @Override
    public String name() {
        return "serve";
    }

    @Override
    public String description() {
        return "nearest over HTTP beside /health, and tables beside Valhalla's, while ticks are applied";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException, InterruptedException {
        run(maps.city(), maps, out);
    }

    void run(Network city, Maps maps, Consumer<Finding> out) throws IOException, InterruptedException {
        List<Map<String, Double>> points = points(city);
        List<Spread> tableMillis = new ArrayList<>();
        try (Testbed testbed = new Testbed(city, maps.terminal());
                ScratchFolder scratch = ScratchFolder.create()) {
            Path file = scratch.path().resolve("city.nearway");
            city.write(file);
            for (int vehicles : fleets) {
                KafkaAccess kafka = testbed.newTopics();
                TaxiFeed feed = new TaxiFeed(city, vehicles, CHECKED, false);
                ClockSettings clock = new ClockSettings(Clock.WALL, TICK, Duration.ofMinutes(1), null);
                out.accept(testbed.runProduct(kafka, TICK, clock, Delivery.EXACTLY_ONCE, () -> {
                    CompletableFuture<Void> done = new CompletableFuture<>();
                    FutureTask<Void> driving = new FutureTask<>(() -> drive(feed, kafka, done));
                    new Thread(driving, "nearway-feed").start();
                    try (ServerProcess server = new ServerProcess(file, kafka)) {
                        Finding finding = timeNearest(server, points, vehicles);
                        if (tableMillis.isEmpty()) {
                            timeTables(server, points, tableMillis);
                        }
                        try (ServerProcess late = new ServerProcess(file, kafka)) {
                            finding.with("secondsToReady", late.secondsToReady);
                        }
                        done.complete(null);
                        driving.get();
                        check(server, feed);
                        return finding.withDetail("map", maps.cityName());
                    } finally {
                        done.complete(null);
                    }
                }));
            }
        }
        compareTables(maps, points, tableMillis, out);
    }

    private static List<Map<String, Double>> points(Network network) {
        Random random = new Random(2);
        int[] edges = Components.edgesOfLargest(network);
        boolean isGeographic = network.coordinates() == Coordinates.GEOGRAPHIC;
        return Stream.generate(() ->
                        network.point(Location.onEdge(edges[random.nextInt(edges.length)], random.nextDouble(), false)))
                .map(point -> Map.of(
                        isGeographic ? "lon" : "x",
                        Math.rint(point.x() * 1e6) / 1e6,
                        isGeographic ? "lat" : "y",
                        Math.rint(point.y() * 1e6) / 1e6))
                .limit(POINTS)
                .toList();
    }

    private static Void drive(TaxiFeed feed, KafkaAccess kafka, CompletableFuture<Void> done)
            throws IOException, InterruptedException {
        try (Sender sender = new Sender(kafka, Format.AVRO)) {
            for (long due = System.currentTimeMillis(); !done.isDone(); due += TICK.toMillis()) {
                Thread.sleep(Math.max(0, due - System.currentTimeMillis()));
                for (SpecificRecord record : feed.step(due)) {
                    sender.send(record);
                }
            }
        }
        return null;
    }

    private static byte[] post(String route, Object body) {
        return PlainConnection.request(
                "POST /v1/" + route, JSON.valueToTree(body).toString());
    }

    private Finding timeNearest(ServerProcess server, List<Map<String, Double>> points, int vehicles)
            throws InterruptedException, ExecutionException {
        List<byte[]> health = List.of(PlainConnection.request("GET /health", ""));
        List<byte[]> nearest = points.stream()
                .map(at -> post("nearest", Map.of("target", "VEHICLES", "direction", "TO_QUERY", "k", 10, "at", at)))
                .toList();
        List<ServerProcess.Load> ofHealth = new ArrayList<>();
        List<ServerProcess.Load> ofNearest = new ArrayList<>();
        for (int i = 0; i < 3 * rounds; i++) {
            // On few cores, full load would leave the JIT compiler no time to finish in the rounds that warm up.
            int connections = i < rounds + rounds / 2 ? 1 : CONNECTIONS;
            ofHealth.add(server.load(health, connections, round));
            ofNearest.add(server.load(nearest, connections, round));
        }
        Spread rate = counted(ofNearest, ServerProcess.Load::perSecond);
        Spread healthRate = counted(ofHealth, ServerProcess.Load::perSecond);
        return new Finding("serve", rate.median() / healthRate.median())
                .with("vehicles", vehicles)
                .with("nearestPerSecond", rate)
                .with("healthPerSecond", healthRate)
                .with("nearestP99Ms", counted(ofNearest, ServerProcess.Load::p99Millis))
                .with("healthP99Ms", counted(ofHealth, ServerProcess.Load::p99Millis))
                .withDetail(
                        "nearestByRound",
                        ofNearest.stream()
                                .mapToDouble(ServerProcess.Load::perSecond)
                                .toArray())
                .with("aloneMs", server.load(nearest, 1, round).medianMillis())
                .with("secondsBehind", (System.currentTimeMillis() - server.tick()) / 1000.0);
    }

    private Spread counted(List<ServerProcess.Load> loads, ToDoubleFunction<ServerProcess.Load> figure) {
        return Spread.of(
                loads.stream().skip(loads.size() - rounds).mapToDouble(figure).toArray());
    }

    private static List<Map<String, ?>> tables(List<Map<String, Double>> points, int[] shape, int count) {
        return IntStream.range(0, count)
                .map(table -> table * (POINTS - shape[0] - shape[1]) / TABLES)
                .<Map<String, ?>>mapToObj(from -> Map.of(
                        "sources",
                        points.subList(from, from + shape[0]),
                        "targets",
                        points.subList(from + shape[0], from + shape[0] + shape[1])))
                .toList();
    }

    /** One at a time, as Valhalla is asked. */
    private void timeTables(ServerProcess server, List<Map<String, Double>> points, List<Spread> millis)
            throws InterruptedException, ExecutionException {
        for (int[] shape : SHAPES) {
            List<byte[]> requests = tables(points, shape, TABLES).stream()
                    .map(table -> post("table", table))
                    .toList();
            List<ServerProcess.Load> loads = new ArrayList<>();
            for (int i = 0; i < 2 * rounds; i++) {
                loads.add(server.load(requests, 1, round.dividedBy(3)));
            }
            millis.add(counted(loads, ServerProcess.Load::medianMillis));
        }
    }

    /** Once the feed has stopped, the answers must be those of the library's INE. */
    private static void check(ServerProcess server, TaxiFeed feed) throws IOException, InterruptedException {
        long stopped = System.currentTimeMillis();
        Wait.until(
                () -> server.tick() > stopped + TICK.toMillis(),
                server::tick,
                () -> "the server is not at the last tick");
        Map<String, List<String>> expected = feed.answers();
        try (PlainConnection connection = new PlainConnection(server.port)) {
            for (Query query : feed.queries()) {
                List<String> ids = JSON.readTree(
                                connection.call(PlainConnection.request("POST /v1/nearest", JsonLines.write(query))))
                        .findValuesAsText("id");
                if (!ids.equals(expected.get(query.getId()))) {
                    throw new IllegalStateException(query.getId() + " is answered with " + ids + ", and by INE with "
                            + expected.get(query.getId()));
                }
            }
        }
    }

    /** Valhalla has the machine to itself, and is called in its own process, without HTTP. */
    private static void compareTables(
            Maps maps, List<Map<String, Double>> points, List<Spread> own, Consumer<Finding> out)
            throws IOException, InterruptedException {
        Path map = maps.file("osm/porto.osm.pbf");
        Valhalla valhalla = Valhalla.installed().orElse(null);
        Map<String, double[]> theirs = Map.of();
        if (map == null || valhalla == null) {
            maps.terminal()
                    .say("Valhalla is left out: it needs --data, and npm install --global @valhallajs/valhallajs");
        } else {
            theirs = valhalla.timeTables(
                    map,
                    Stream.of(SHAPES)
                            .flatMap(shape -> tables(points, shape, shape[2]).stream())
                            .toList());
        }
        for (int i = 0, from = 0; i < SHAPES.length; from += SHAPES[i++][2]) {
            Map<String, Double> medians = new TreeMap<>();
            for (Map.Entry<String, double[]> algorithm : theirs.entrySet()) {
                medians.put(
                        algorithm.getKey() + "Ms",
                        Spread.of(Arrays.copyOfRange(algorithm.getValue(), from, from + SHAPES[i][2]))
                                .median());
            }
            double best = medians.values().stream().min(Double::compare).orElse(Double.NaN);
            Finding finding = new Finding("serve-table", best / own.get(i).median())
                    .with("table", SHAPES[i][0] + "x" + SHAPES[i][1])
                    .with("productMs", own.get(i));
            medians.forEach(finding::with);
            out.accept(finding);
        }
    }
}
