package dev.nearway.engine;

import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Shape;
import dev.nearway.engine.network.UTurns;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;

/** Small networks written out in a line. */
public final class Networks {
    private Networks() {}

    /** A square of two-way streets, with so many vertices a side. */
    public static Network grid(int side) {
        StringJoiner roads = new StringJoiner(" ");
        for (int v = 0; v < side * side; v++) {
            for (int next : new int[] {v % side < side - 1 ? v + 1 : -1, v + side}) {
                if (next >= 0 && next < side * side) {
                    roads.add("v" + v + "-v" + next + ":" + (1 + (v * 7 + next) % 5));
                }
            }
        }
        return of(roads.toString());
    }

    /**
     * Roads such as {@code a-b:3} (two-way, with the ids {@code a_b} and {@code -a_b}) and {@code a>b:3} (one-way), and
     * bans such as {@code a_b!b_c} or {@code a_b!b_c!c_d}, apart by spaces. The vertices stand in a row.
     */
    public static Network of(String description) {
        return of(description, UTurns.ANYWHERE);
    }

    public static Network of(String description, UTurns uTurns) {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.PLANAR, Metric.TIME, uTurns);
        Map<String, Integer> vertices = new HashMap<>();
        Function<String, Integer> vertex =
                id -> vertices.computeIfAbsent(id, name -> builder.addVertex(name, 100 * vertices.size(), 0));
        for (String item : description.split(" ")) {
            if (item.contains("!")) {
                int[] path =
                        Stream.of(item.split("!")).mapToInt(builder::findEdge).toArray();
                if (path.length == 2) {
                    builder.banTurn(path[0], path[1]);
                } else {
                    builder.banPath(path);
                }
                continue;
            }
            String[] parts = item.split("[->:]");
            double cost = Double.parseDouble(parts[2]);
            int edge = builder.addEdge(
                    parts[0] + "_" + parts[1], vertex.apply(parts[0]), vertex.apply(parts[1]), cost, Shape.STRAIGHT);
            if (item.contains("-")) {
                builder.addOpposite(edge, cost);
            }
        }
        return builder.build();
    }

    public static Location on(Network network, String edge, double fraction) {
        return Location.onEdge(network.findEdge(edge), fraction, false);
    }

    public static Location at(Network network, String vertex) {
        return Location.atVertex(network.findVertex(vertex));
    }
}
