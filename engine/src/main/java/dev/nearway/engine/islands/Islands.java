package dev.nearway.engine.islands;

import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Graph;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.search.Index;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.search.Shortlist;
import dev.nearway.engine.world.Roads;
import dev.nearway.engine.world.Side;
import dev.nearway.engine.world.Weights;
import dev.nearway.engine.world.World;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/** The paper's IslandExpansion (section 3.3), over the islands of each side that has been searched. */
public final class Islands implements Index {
    /** The radius is chosen again once the number of objects has grown or shrunk by this factor. */
    private static final int RETUNE_FACTOR = 3;

    private final World world;
    private final OptionalInt fixedRadius;
    private final Frontier growth;
    private final Map<Side, Tuned> sides = new HashMap<>();

    /** Islands whose radius follows the objects' density. */
    public Islands(World world) {
        this(world, OptionalInt.empty());
    }

    Islands(World world, OptionalInt fixedRadius) {
        this.world = world;
        this.fixedRadius = fixedRadius;
        growth = new Frontier(world.network().graph(Direction.FROM_QUERY).nodeCount());
    }

    @Override
    public void applyChanges() {
        if (fixedRadius.isEmpty()) {
            sides.entrySet()
                    .removeIf(side -> !side.getValue()
                            .suits(world.population(side.getKey().target()).size()));
        }
        sides.values().forEach(tuned -> tuned.islands.markChanges());
    }

    Archipelago archipelago(Side side) {
        Tuned tuned = sides.get(side);
        if (tuned == null) {
            int radius = fixedRadius.orElseGet(() -> IslandRadius.choose(world, side, growth));
            tuned = new Tuned(
                    new Archipelago(world, side, radius, growth),
                    world.population(side.target()).size());
            sides.put(side, tuned);
        }
        return tuned.islands;
    }

    /**
     * An object that no labelled node lists lies more than the radius beyond the frontier. So a node need not be
     * expanded once its cost and the radius add up to the bound: whatever else it led to would lose even a tie.
     */
    @Override
    public void expand(Search search) {
        Archipelago islands = archipelago(search.side());
        Coverage coverage = islands.coverage();
        long margin = islands.radius() + 1L;
        Frontier frontier = search.frontier();
        Shortlist shortlist = search.shortlist();
        Roads roads = search.roads();
        Graph graph = roads.graph();
        for (int seed = 0; seed < search.seedCount(); seed++) {
            visit(search, coverage, search.seedNode(seed), search.seedCost(seed), margin);
        }
        for (int node = frontier.next(shortlist.bound() - margin);
                node != Frontier.DONE;
                node = frontier.next(shortlist.bound() - margin)) {
            long cost = frontier.cost(node);
            for (int arc = graph.firstOut(node); arc < graph.firstOut(node + 1); arc++) {
                if (roads.arcCost(arc) != Weights.CLOSED) {
                    visit(search, coverage, graph.head(arc), cost + roads.arcCost(arc), margin);
                }
            }
        }
    }

    private static void visit(Search search, Coverage coverage, int node, long cost, long margin) {
        if (!search.frontier().improve(node, cost)) {
            return;
        }
        Shortlist shortlist = search.shortlist();
        for (int i = 0; i < coverage.count(node) && cost + coverage.distance(node, i) <= shortlist.bound(); i++) {
            shortlist.offer(coverage.slot(node, i), cost + coverage.distance(node, i));
        }
        if (cost + margin <= shortlist.bound()) {
            search.frontier().push(node, cost);
        }
    }

    private record Tuned(Archipelago islands, long objects) {
        boolean suits(long now) {
            return now <= RETUNE_FACTOR * objects && objects <= RETUNE_FACTOR * now;
        }
    }
}
