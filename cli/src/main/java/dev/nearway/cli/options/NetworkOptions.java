package dev.nearway.cli.options;

import dev.nearway.cli.Terminal;
import dev.nearway.connectors.maps.CompiledNetwork;
import dev.nearway.engine.network.Network;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** {@code --network} and the options that shape how it is compiled. */
public final class NetworkOptions {
    @Option(
            names = "--network",
            paramLabel = "N",
            required = true,
            description = "The road network: .osm.pbf, .osm[.gz|.bz2], a folder of CSV, or a compiled file.")
    private Path source;

    /** Opens the network, compiling it first unless the cache has it. */
    public CompiledNetwork open(Terminal terminal) throws IOException {
        return new CompiledNetwork(source, Network.open(source));
    }
}
