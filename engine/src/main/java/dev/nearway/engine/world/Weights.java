package dev.nearway.engine.world;

import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Network;

/** The current cost of every edge, in units. It starts as in the map. */
public final class Weights {
    /** In place of the cost of an edge that nothing stands on or moves along. */
    public static final int CLOSED = -1;

    private final Network network;
    private final Roads forward;
    private final Roads backward;

    public Weights(Network network) {
        this.network = network;
        forward = new Roads(network, Direction.FROM_QUERY);
        backward = new Roads(network, Direction.TO_QUERY);
    }

    public Network network() {
        return network;
    }

    public int cost(int edge) {
        return forward.edgeCost(edge);
    }

    public void set(int edge, int cost) {
        forward.set(edge, cost);
        backward.set(edge, cost);
    }

    public Roads roads(Direction direction) {
        return direction == Direction.FROM_QUERY ? forward : backward;
    }
}
