package dev.nearway.engine.reach;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.world.Side;

/**
 * The part of the world that an answer was computed from: a road, and what lies within a bound of up to two nodes.
 * Whatever is absent is {@link Network#NONE}.
 */
public record Footprint(Side side, int edge, int opposite, int node, long bound, int otherNode, long otherBound) {
    /** Of an answer that no change of the world can alter. */
    public static Footprint nothing(Side side) {
        return new Footprint(side, Network.NONE, Network.NONE, Network.NONE, 0, Network.NONE, 0);
    }

    /** With the two sides of the road that a location is on, be they open or closed. */
    public Footprint onRoadOf(Location location, Network network) {
        return new Footprint(
                side,
                location.edgeOfSide(0, network),
                location.edgeOfSide(1, network),
                node,
                bound,
                otherNode,
                otherBound);
    }

    /** With all that lies within so many units of one more node. */
    public Footprint around(int centre, long units) {
        return new Footprint(side, edge, opposite, centre, units, node, bound);
    }
}
