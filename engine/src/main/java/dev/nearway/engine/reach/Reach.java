package dev.nearway.engine.reach;

import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.world.DirtySet;
import dev.nearway.engine.world.Population;
import dev.nearway.engine.world.Roads;
import dev.nearway.engine.world.Side;
import dev.nearway.engine.world.Stands;
import dev.nearway.engine.world.Weights;
import dev.nearway.engine.world.World;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the world's pending changes fall within a {@link Footprint}.
 *
 * <p>For each side, one Dijkstra runs backwards from all changes at once, and only as far as it is asked about. It may
 * use the new weights: up to its first changed edge, a path costs what it did before.
 */
public final class Reach {
    /** So few changes are always worth following. */
    private static final int FEW_CHANGES = 16;

    private final World world;
    // By side.
    private final boolean[] isNowhere = new boolean[Side.ALL.size()];
    private final boolean[] isEverywhere = new boolean[Side.ALL.size()];
    private final @Nullable Sweep[] sweeps = new Sweep[Side.ALL.size()];

    public Reach(World world) {
        this.world = world;
    }

    /** Starts on the changes that are pending now, about to be asked about roughly so many footprints. */
    public void begin(int footprints) {
        for (Side side : Side.ALL) {
            Population population = world.population(side.target());
            int moved = population.changed().size();
            int changes = world.changedEdges().size() + moved;
            isNowhere[side.index()] = changes == 0;
            // Following a change costs about as much as a search, and if most objects move it will spare none.
            isEverywhere[side.index()] =
                    changes > footprints + FEW_CHANGES || moved > population.size() / 2 + FEW_CHANGES;
            Sweep sweep = sweeps[side.index()];
            if (sweep != null) {
                sweep.isSeeded = false;
            }
        }
    }

    /** Whether there are so many changes that every footprint of the side is taken to be touched. */
    public boolean isEverywhere(Side side) {
        return isEverywhere[side.index()];
    }

    /** False only if the answer with this footprint is unchanged. */
    public boolean touches(Footprint footprint) {
        int side = footprint.side().index();
        if (isNowhere[side] || isEverywhere[side]) {
            return isEverywhere[side];
        }
        Sweep sweep = sweeps[side];
        if (sweep == null) {
            sweep = new Sweep(footprint.side());
            sweeps[side] = sweep;
        }
        return sweep.touches(footprint);
    }

    private final class Sweep {
        private final Stands stands;
        private final Roads roads;
        private final Roads backwards;
        private final Frontier frontier;

        /** Edges whose cost, or whose objects, have changed. */
        private final BitSet edges = new BitSet();

        private boolean isSeeded;

        Sweep(Side side) {
            stands = world.population(side.target()).stands(side.direction());
            roads = world.weights().roads(side.direction());
            backwards = world.weights().roads(side.direction().reversed());
            frontier = new Frontier(roads.graph().nodeCount());
        }

        boolean touches(Footprint footprint) {
            if (!isSeeded) {
                seed();
            }
            return isChanged(footprint.edge())
                    || isChanged(footprint.opposite())
                    || hasChangeWithin(footprint.node(), footprint.bound())
                    || hasChangeWithin(footprint.otherNode(), footprint.otherBound());
        }

        private void seed() {
            isSeeded = true;
            frontier.reset();
            edges.clear();
            DirtySet reweighed = world.changedEdges();
            for (int i = 0; i < reweighed.size(); i++) {
                int edge = reweighed.get(i);
                // A path that the change helps or harms takes the whole edge, at its cost before or after.
                int before = world.formerCost(i);
                int after = roads.edgeCost(edge);
                int least = before == Weights.CLOSED || after == Weights.CLOSED
                        ? Math.max(before, after)
                        : Math.min(before, after);
                seed(roads.graph().start(edge), edge, Math.max(0, least));
            }
            stands.forEachChange(this::seed);
        }

        private void seed(int node, int edge, int offset) {
            frontier.reach(node, offset);
            if (edge != Network.NONE) {
                edges.set(edge);
            }
        }

        private boolean isChanged(int edge) {
            return edge != Network.NONE && edges.get(edge);
        }

        private boolean hasChangeWithin(int node, long bound) {
            if (node == Network.NONE) {
                return false;
            }
            while (frontier.cost(node) > bound) {
                int next = frontier.next(bound);
                if (next == Frontier.DONE) {
                    return false;
                }
                frontier.relaxArcs(backwards, next, Frontier.MAX_COST);
            }
            return true;
        }
    }
}
