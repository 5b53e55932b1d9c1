package dev.nearway.connectors.maps;

import dev.nearway.engine.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A network as lines that name things by id, so that two can be compared whatever their inner order. */
final class Listing {
    private Listing() {}

    /** As {@code e1 a>b}. */
    static List<String> edges(Network network) {
        return IntStream.range(0, network.edgeCount())
                .mapToObj(edge -> ends(network, edge))
                .toList();
    }

    /** As {@code e1>-e2}. */
    static List<String> bans(Network network) {
        return network.bannedTurns().stream()
                .map(turn -> network.edgeId(turn.from()) + ">" + network.edgeId(turn.to()))
                .toList();
    }

    /** As {@code e1>e2>e3}. */
    static List<String> bannedPaths(Network network) {
        return network.bannedPaths().stream()
                .map(path -> path.stream().map(network::edgeId).collect(Collectors.joining(">")))
                .toList();
    }

    static double cost(Network network, String edge) {
        return network.scale().toCost(network.baseCost(network.findEdge(edge)));
    }

    static Set<String> everything(Network network) {
        Set<String> lines = new TreeSet<>(bans(network));
        lines.addAll(bannedPaths(network));
        for (int vertex = 0; vertex < network.vertexCount(); vertex++) {
            lines.add(network.vertexId(vertex) + " " + network.x(vertex) + " " + network.y(vertex));
        }
        for (int edge = 0; edge < network.edgeCount(); edge++) {
            lines.add(ends(network, edge) + " " + cost(network, network.edgeId(edge)) + " "
                    + (network.opposite(edge) == Network.NONE)
                    + Arrays.toString(network.shape(edge).xy()));
        }
        return lines;
    }

    private static String ends(Network network, int edge) {
        return network.edgeId(edge) + " " + network.vertexId(network.tail(edge)) + ">"
                + network.vertexId(network.head(edge));
    }
}
