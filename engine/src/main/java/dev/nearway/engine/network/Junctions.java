package dev.nearway.engine.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Splits the junctions that have banned turns, so that searches see a plain directed graph.
 *
 * <p>Vertex v is always node v, from which every edge may be left. A junction with bans also gets an <em>arrival</em>
 * node, which every edge reaches, and a node for each edge that a ban names. Free connector arcs join them:
 *
 * <pre>
 *   unrestricted edges in ─▶ v ──────▶ arrival ─▶ unrestricted edges out
 *                              ╲   ╱
 *                               ╲ ╱
 *                               ╱ ╲
 *   a restricted edge in ──▶ node ───▶ node ────▶ a restricted edge out      (unless this turn is banned)
 * </pre>
 */
final class Junctions {
    /** By arc: first the edges, then the connectors. */
    private final IntArrayList arcTail;

    private final IntArrayList arcHead;

    /** By node. */
    private final IntArrayList vertexOfNode;

    /** By vertex. */
    private final int[] departure;

    private final int[] arrival;
    private final int edgeCount;

    Junctions(int vertexCount, int[] tail, int[] head, List<Turn> bans) {
        edgeCount = tail.length;
        departure = IntStream.range(0, vertexCount).toArray();
        arrival = departure.clone();
        vertexOfNode = new IntArrayList(departure);
        Map<Integer, List<Turn>> bansByVertex = bans.stream()
                .collect(Collectors.groupingBy(ban -> head[ban.from()], TreeMap::new, Collectors.toList()));
        bansByVertex.keySet().forEach(vertex -> arrival[vertex] = addNode(vertex));
        arcTail = new IntArrayList(
                Arrays.stream(tail).map(vertex -> arrival[vertex]).toArray());
        arcHead = new IntArrayList(head);
        bansByVertex.forEach(this::split);
    }

    private void split(int vertex, List<Turn> bans) {
        int[] entering = bans.stream().mapToInt(Turn::from).distinct().toArray();
        int[] leaving = bans.stream().mapToInt(Turn::to).distinct().toArray();
        Set<Turn> banned = new HashSet<>(bans);
        connect(vertex, arrival[vertex]);
        for (int to : leaving) {
            arcTail.set(to, addNode(vertex));
            connect(vertex, arcTail.getInt(to));
        }
        for (int from : entering) {
            arcHead.set(from, addNode(vertex));
            connect(arcHead.getInt(from), arrival[vertex]);
            for (int to : leaving) {
                if (!banned.contains(new Turn(from, to))) {
                    connect(arcHead.getInt(from), arcTail.getInt(to));
                }
            }
        }
    }

    private int addNode(int vertex) {
        vertexOfNode.add(vertex);
        return vertexOfNode.size() - 1;
    }

    private void connect(int from, int to) {
        arcTail.add(from);
        arcHead.add(to);
    }

    Graph forward() {
        return new Graph(
                arcTail.toIntArray(), arcHead.toIntArray(), edgeCount, vertexOfNode.toIntArray(), departure, arrival);
    }

    Graph backward() {
        return new Graph(
                arcHead.toIntArray(), arcTail.toIntArray(), edgeCount, vertexOfNode.toIntArray(), arrival, departure);
    }
}
