package dev.nearway.engine.cells;

import dev.nearway.engine.network.Network;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Halves the map again and again with the straight cut, near the middle, that severs the fewest edges. */
final class Bisection {
    /** The directions that a cut is tried across, as east and north. */
    private static final double[][] AXES = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

    /** How far from the ideal place a cut may lie, as a share of the vertices. */
    private static final double SLACK = 0.1;

    private final Network network;
    private final int cellSize;

    // By vertex.
    private final int[] firstEdge;
    private final double[] east;
    private final double[] north;
    private final int[] cellOfVertex;

    /** By vertex: its place along the axis being tried, or -1 outside the part being cut. */
    private final int[] rank;

    private int cellCount;

    private Bisection(Network network, int cellSize) {
        this.network = network;
        this.cellSize = cellSize;
        int vertexCount = network.vertexCount();
        double xScale = network.coordinates().xScale(network.y(0))
                / network.coordinates().yScale();
        firstEdge =
                IntStream.rangeClosed(0, vertexCount).map(network::firstEdge).toArray();
        east = IntStream.range(0, vertexCount)
                .mapToDouble(v -> (network.x(v) - network.x(0)) * xScale)
                .toArray();
        north = IntStream.range(0, vertexCount)
                .mapToDouble(v -> network.y(v) - network.y(0))
                .toArray();
        cellOfVertex = new int[vertexCount];
        rank = new int[vertexCount];
        Arrays.fill(rank, -1);
    }

    /** Each vertex's cell. Any run of cell numbers covers a compact region. */
    static int[] cellOfVertex(Network network, int cellSize) {
        Bisection bisection = new Bisection(network, cellSize);
        bisection.divide(IntStream.range(0, network.vertexCount()).toArray());
        return bisection.cellOfVertex;
    }

    private void divide(int[] part) {
        long cells = Math.round((double) part.length / cellSize);
        if (cells <= 1) {
            for (int vertex : part) {
                cellOfVertex[vertex] = cellCount;
            }
            cellCount++;
            return;
        }
        int ideal = (int) (part.length * (cells / 2) / cells);
        Cut best = Stream.of(AXES)
                .map(axis -> bestCut(sortedAlong(axis, part), ideal))
                .min(Comparator.comparingInt(Cut::severed))
                .orElseThrow();
        divide(Arrays.copyOfRange(best.order, 0, best.at));
        divide(Arrays.copyOfRange(best.order, best.at, part.length));
    }

    private int[] sortedAlong(double[] axis, int[] part) {
        long[] keys = new long[part.length];
        for (int i = 0; i < part.length; i++) {
            int bits = Float.floatToIntBits((float) (axis[0] * east[part[i]] + axis[1] * north[part[i]]));
            // Negative floats sort backwards as ints, unless all but their sign is flipped.
            keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | part[i];
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }

    private Cut bestCut(int[] order, int ideal) {
        for (int i = 0; i < order.length; i++) {
            rank[order[i]] = i;
        }
        // By place: how many more edges a cut before it severs than a cut one place earlier. Then summed.
        int[] severed = new int[order.length + 1];
        for (int vertex : order) {
            for (int edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++) {
                int other = rank[network.head(edge)];
                if (other >= 0) {
                    severed[Math.min(rank[vertex], other) + 1]++;
                    severed[Math.max(rank[vertex], other) + 1]--;
                }
            }
        }
        for (int i = 0; i < order.length; i++) {
            severed[i + 1] += severed[i];
            rank[order[i]] = -1;
        }
        int at = ideal;
        int slack = (int) (SLACK * order.length);
        for (int place = ideal - slack; place <= ideal + slack; place++) {
            at = severed[place] < severed[at] ? place : at;
        }
        return new Cut(order, at, severed[at]);
    }

    private record Cut(int[] order, int at, int severed) {}
}
