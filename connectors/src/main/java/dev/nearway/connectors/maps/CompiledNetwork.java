package dev.nearway.connectors.maps;

import dev.nearway.engine.network.Network;
import java.nio.file.Path;

/** A network, and the compiled file from which other processes can map it. */
public record CompiledNetwork(Path file, Network network) {}
