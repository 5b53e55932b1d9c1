package dev.nearway.engine.search;

import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Graph;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.world.Roads;
import dev.nearway.engine.world.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/** Finds cheapest ways on the current weights. Among equal ones it always picks the same. Not thread-safe. */
public final class Router {
    private final Roads roads;
    private final Graph graph;
    private final Frontier frontier;

    // By node: the edge that it was reached by (none for a connector) and the node before (none at the start).
    private final int[] viaEdge;
    private final int[] parent;

    public Router(Weights weights) {
        roads = weights.roads(Direction.FROM_QUERY);
        graph = roads.graph();
        frontier = new Frontier(graph.nodeCount());
        viaEdge = new int[graph.nodeCount()];
        parent = new int[graph.nodeCount()];
    }

    /** Null if there is no way. */
    public @Nullable Itinerary route(Location from, Location to) {
        Finish best = direct(from, to);
        depart(from);
        int goal = to.isVertex() ? graph.arrival(to.vertex()) : Network.NONE;
        int[] lastEdges = {roads.openEdge(to, 0), roads.openEdge(to, 1)};
        for (int node = frontier.next(best.cost - 1); node != Frontier.DONE; node = frontier.next(best.cost - 1)) {
            long cost = frontier.cost(node);
            if (node == goal) {
                best = new Finish(cost, node, Network.NONE);
            }
            for (int side = 0; side < 2; side++) {
                int edge = lastEdges[side];
                if (edge != Network.NONE && graph.start(edge) == node && cost + roads.offset(to, side) < best.cost) {
                    best = new Finish(cost + roads.offset(to, side), node, edge);
                }
            }
            for (int arc = graph.firstOut(node); arc < graph.firstOut(node + 1); arc++) {
                if (roads.arcCost(arc) != Weights.CLOSED) {
                    reach(graph.head(arc), cost + roads.arcCost(arc), node, graph.edgeOf(arc));
                }
            }
        }
        return best.cost > Frontier.MAX_COST ? null : trace(best);
    }

    private Finish direct(Location from, Location to) {
        Finish best = new Finish(Frontier.MAX_COST + 1, Network.NONE, Network.NONE);
        for (int fromSide = 0; fromSide < 2; fromSide++) {
            for (int toSide = 0; toSide < 2; toSide++) {
                int edge = roads.openEdge(from, fromSide);
                if (edge != Network.NONE && edge == roads.openEdge(to, toSide)) {
                    int ahead = roads.offset(to, toSide) - roads.offset(from, fromSide);
                    if (ahead >= 0 && ahead < best.cost) {
                        best = new Finish(ahead, Network.NONE, edge);
                    }
                }
            }
        }
        return best;
    }

    private void depart(Location from) {
        frontier.reset();
        if (from.isVertex()) {
            reach(graph.departure(from.vertex()), 0, Network.NONE, Network.NONE);
        }
        for (int side = 0; side < 2; side++) {
            int edge = roads.openEdge(from, side);
            if (edge != Network.NONE) {
                reach(graph.end(edge), roads.edgeCost(edge) - roads.offset(from, side), Network.NONE, edge);
            }
        }
    }

    private void reach(int node, long cost, int from, int edge) {
        if (frontier.reach(node, cost)) {
            parent[node] = from;
            viaEdge[node] = edge;
        }
    }

    private Itinerary trace(Finish finish) {
        IntArrayList edges = IntArrayList.of(finish.edge);
        for (int node = finish.node; node != Network.NONE; node = parent[node]) {
            edges.add(viaEdge[node]);
        }
        edges.removeIf(edge -> edge == Network.NONE);
        return new Itinerary(IntArrays.reverse(edges.toIntArray()), finish.cost);
    }

    /** The last node of a way and the edge after it. Either may be {@link Network#NONE}. */
    private record Finish(long cost, int node, int edge) {}
}
