package dev.nearway.engine.islands;

import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.world.DirtySet;
import dev.nearway.engine.world.Population;
import dev.nearway.engine.world.Roads;
import dev.nearway.engine.world.Side;
import dev.nearway.engine.world.Stands;
import dev.nearway.engine.world.Weights;
import dev.nearway.engine.world.World;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The islands of one side, all of one radius. An object's island is the nodes from which a search would reach it
 * within the radius, and also the nodes that its stands hang on, however far. Changes only mark islands; they are grown
 * again before the next search, so a side that nobody asks about costs no repairs.
 */
final class Archipelago {
    private static final int[] NO_NODES = {};

    private final World world;
    private final Population population;
    private final Stands stands;
    private final Roads roads;

    /** An island grows from its object against the direction of the search. */
    private final Roads backwards;

    private final Frontier frontier;
    private final int radius;
    private final Coverage coverage;
    private final DirtySet stale = new DirtySet();
    private final IntArrayList grown = new IntArrayList();

    /** By slot: the nodes of its island. */
    private final List<int[]> islands = new ArrayList<>();

    private long repairs;

    Archipelago(World world, Side side, int radius, Frontier frontier) {
        this.world = world;
        this.radius = radius;
        this.frontier = frontier;
        population = world.population(side.target());
        stands = population.stands(side.direction());
        roads = world.weights().roads(side.direction());
        backwards = world.weights().roads(side.direction().reversed());
        coverage = new Coverage(roads.graph().nodeCount());
        IntStream.range(0, population.slotCount()).forEach(stale::mark);
    }

    int radius() {
        return radius;
    }

    /** How many islands have been grown so far. */
    long repairs() {
        return repairs;
    }

    void markChanges() {
        population.changed().forEach(stale::mark);
        DirtySet edges = world.changedEdges();
        for (int i = 0; i < edges.size(); i++) {
            markTouched(edges.get(i), world.formerCost(i));
        }
    }

    /** An island changes only if the edge carried one of its distances, or now offers a shorter one. */
    private void markTouched(int edge, int formerCost) {
        int start = roads.graph().start(edge);
        int end = roads.graph().end(edge);
        int cost = roads.edgeCost(edge);
        for (int i = 0; i < coverage.count(end); i++) {
            int slot = coverage.slot(end, i);
            if (stale.contains(slot)) {
                continue;
            }
            long beyond = coverage.distance(end, i);
            int held = coverage.distanceTo(start, slot);
            boolean carried = formerCost != Weights.CLOSED && held == beyond + formerCost;
            boolean shortens = cost != Weights.CLOSED
                    && beyond + cost <= radius
                    && (held == Coverage.UNCOVERED || beyond + cost < held);
            if (carried || shortens) {
                stale.mark(slot);
            }
        }
    }

    /** The coverage, with every marked island repaired. */
    Coverage coverage() {
        if (!stale.isEmpty()) {
            stale.forEach(this::regrow);
            stale.clear();
        }
        return coverage;
    }

    private void regrow(int slot) {
        while (islands.size() <= slot) {
            islands.add(NO_NODES);
        }
        for (int node : islands.get(slot)) {
            coverage.remove(node, slot);
        }
        grown.clear();
        seed(frontier, stands, slot);
        for (int node = frontier.next(Frontier.MAX_COST);
                node != Frontier.DONE;
                node = frontier.next(Frontier.MAX_COST)) {
            coverage.add(node, slot, (int) frontier.cost(node));
            grown.add(node);
            frontier.relaxArcs(backwards, node, radius);
        }
        islands.set(slot, grown.toIntArray());
        repairs++;
    }

    /** Starts an expansion at the nodes that an object's stands hang on. */
    static void seed(Frontier frontier, Stands stands, int slot) {
        frontier.reset();
        for (int stand = 2 * slot; stand < 2 * slot + 2; stand++) {
            if (stands.isReachable(stand)) {
                frontier.reach(stands.node(stand), stands.offset(stand));
            }
        }
    }
}
