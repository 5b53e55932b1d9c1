package dev.nearway.benchmarks;

import dev.nearway.cli.Terminal;
import dev.nearway.cli.options.NetworkOptions;
import dev.nearway.engine.network.Network;
import dev.nearway.simulator.City;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The networks that workloads run on: real ones from a data folder, or generated ones of their size. */
final class Maps {
    private static final int PORTO_VERTICES = 64_000;

    private final @Nullable Path data;
    private final Terminal terminal;
    private @Nullable Network city;

    Maps(@Nullable Path data, Terminal terminal) {
        this.data = data;
        this.terminal = terminal;
    }

    Network city() throws IOException {
        if (city == null) {
            city = data == null
                    ? City.generate(PORTO_VERTICES, 1)
                    : NetworkOptions.open(data.resolve("osm/porto.osm.pbf"), terminal)
                            .network();
        }
        return city;
    }

    String cityName() {
        return data == null ? "generated" : "Porto";
    }
}
