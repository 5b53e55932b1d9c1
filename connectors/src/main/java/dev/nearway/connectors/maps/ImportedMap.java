package dev.nearway.connectors.maps;

import dev.nearway.engine.network.Network;
import java.util.List;

/**
 * A network fresh from its map.
 *
 * @param omissions what the map has and the network lacks, as lines for the user
 */
public record ImportedMap(Network network, List<String> omissions) {}
