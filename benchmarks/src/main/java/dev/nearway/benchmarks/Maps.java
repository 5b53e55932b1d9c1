package dev.nearway.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.nearway.cli.options.NetworkOptions;
import dev.nearway.cli.process.Terminal;
import dev.nearway.connectors.feeds.FeedSettings;
import dev.nearway.connectors.feeds.TripLog;
import dev.nearway.connectors.maps.Speeds;
import dev.nearway.connectors.text.Progress;
import dev.nearway.engine.input.LocationResolver;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.traveltimes.TripSample;
import dev.nearway.simulator.City;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What workloads run on: real maps and feeds from a data folder, or generated ones of their size. Speeds are those of free flow, as the peers have them. */
public final class Maps {
    private static final int PORTO_VERTICES = 64_000;
    private static final int MAINE_VERTICES = 187_000;
    private static final double MAX_SNAP = 100;

    private final @Nullable Path data;
    private final Terminal terminal;
    private final Map<String, Network> opened = new HashMap<>();

    public Maps(@Nullable Path data, Terminal terminal) {
        this.data = data;
        this.terminal = terminal;
    }

    public Network city() throws IOException {
        return open("osm/porto.osm.pbf", PORTO_VERTICES);
    }

    public String cityName() {
        return data == null ? "generated" : "Porto";
    }

    public Network state() throws IOException {
        return open("dimacs/USA-road-t.ME.gr.gz", MAINE_VERTICES);
    }

    public String stateName() {
        return data == null ? "generated" : "Maine";
    }

    /** A map of the data folder or, without one, a generated city of about as many vertices. */
    public Network open(String name, int vertices) throws IOException {
        Network network = opened.get(name);
        if (network == null) {
            Path file = file(name);
            network = file == null
                    ? City.generate(vertices, 1)
                    : NetworkOptions.open(file, Speeds.FREE_FLOW, terminal).network();
            opened.put(name, network);
        }
        return network;
    }

    /** Porto's real trips, placed on a network of the city. There must be a data folder. */
    public TripSample trips(Network city) throws IOException {
        return trips(requireNonNull(file("gps/porto-trips.csv")), city);
    }

    public static TripSample trips(Path log, Network network) throws IOException {
        TripSample sample = new TripSample(TripSample.MOST_TRIPS);
        TripLog.read(
                log,
                FeedSettings.DEFAULT,
                new LocationResolver(SharedNetwork.of(network), MAX_SNAP),
                Progress.SILENT,
                sample,
                (cause, reason) -> {});
        return sample;
    }

    /** Null without a data folder. */
    public @Nullable Path file(String name) {
        return data == null ? null : data.resolve(name);
    }

    /** For word of progress. */
    public Terminal terminal() {
        return terminal;
    }
}
