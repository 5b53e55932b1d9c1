package dev.nearway.benchmarks.kafka;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.kafka.Sender;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.snap.Components;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Result;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Vehicles whose every position shows in a result. Each has a query of its own for any change of its cost, steps along the
 * query's edge, and carries the time of sending as an attribute.
 */
final class Probes implements Consumer<Result> {
    private static final int COUNT = 50;
    private static final int STEPS = 16;
    private static final String PREFIX = "probe-";
    private static final String SENT = "sent";

    /** From one probe's position to the next's. A prime, so that they come at every moment of a tick. */
    private static final long PAUSE_MILLIS = 7;

    private final List<String> edges;

    /** By probe: the times of the positions that no result has shown yet. */
    private final List<Queue<Long>> unanswered = Stream.<Queue<Long>>generate(ConcurrentLinkedQueue::new)
            .limit(COUNT)
            .toList();

    /** By the time of sending. */
    private final NavigableMap<Long, Long> latencies = new ConcurrentSkipListMap<>();

    Probes(Network network) {
        int[] roads = Components.edgesOfLargest(network);
        edges = new Random(1)
                .ints(0, roads.length)
                .filter(pick -> network.baseCost(roads[pick]) > 1000)
                .limit(COUNT)
                .mapToObj(pick -> network.edgeId(roads[pick]))
                .toList();
    }

    void register(Sender sender) throws IOException {
        for (int probe = 0; probe < COUNT; probe++) {
            Query query = TaxiFeed.fixedQuery(probe, System.currentTimeMillis(), edges.get(probe), 1);
            query.setId(PREFIX + probe);
            query.setIds(List.of(PREFIX + probe));
            query.setK(1);
            query.setCostTolerance(0.0);
            query.setInclude(List.of("attributes"));
            sender.send(query);
        }
    }

    /** Sends positions until it is told to stop, and then takes the probes off the map. */
    void drive(Sender sender, BooleanSupplier shouldStop) throws IOException, InterruptedException {
        for (int sent = 0; !shouldStop.getAsBoolean(); sent++) {
            int probe = sent % COUNT;
            int step = 1 + sent / COUNT % STEPS;
            long now = System.currentTimeMillis();
            At at = At.newBuilder()
                    .setEdge(edges.get(probe))
                    .setFraction((double) step / (STEPS + 1))
                    .build();
            unanswered.get(probe).add(now);
            sender.send(new Position(PREFIX + probe, now, at, false, List.of(), false, Map.of(SENT, (double) now)));
            Thread.sleep(PAUSE_MILLIS);
        }
        for (int probe = 0; probe < COUNT; probe++) {
            sender.send(
                    Position.newBuilder().setId(PREFIX + probe).setRemoved(true).build());
        }
    }

    @Override
    public void accept(Result result) {
        if (result.getQuery().startsWith(PREFIX) && !result.getNeighbors().isEmpty()) {
            double shown =
                    requireNonNull(result.getNeighbors().get(0).getAttributes().get(SENT));
            Queue<Long> waiting =
                    unanswered.get(Integer.parseInt(result.getQuery().substring(PREFIX.length())));
            for (Long sent = waiting.peek(); sent != null && sent <= shown; sent = waiting.peek()) {
                latencies.put(sent, System.currentTimeMillis() - sent);
                waiting.remove();
            }
        }
    }

    /** Whether results have shown all that were sent before this time. */
    boolean areShownUntil(long time) {
        return unanswered.stream().map(Queue::peek).allMatch(oldest -> oldest == null || oldest >= time);
    }

    /** For each position that was sent between these times: the milliseconds until a result showed it or a later one. */
    double[] latencies(long from, long to) {
        return latencies.subMap(from, to).values().stream()
                .mapToDouble(Long::doubleValue)
                .toArray();
    }
}
