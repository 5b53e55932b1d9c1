package dev.nearway.engine.islands;

import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.world.Population;
import dev.nearway.engine.world.Roads;
import dev.nearway.engine.world.Side;
import dev.nearway.engine.world.World;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses a radius from the objects' density, by growing a few trial islands. */
final class IslandRadius {
    /** How many islands should cover the average node: enough to answer a small k with hardly a step. */
    private static final int DEPTH = 8;

    /** Among very few objects, islands of that depth would each be most of the map. */
    private static final int MOST_NODES = 2000;

    private static final int TRIALS = 15;

    private IslandRadius() {}

    /** Units. */
    static int choose(World world, Side side, Frontier frontier) {
        Population population = world.population(side.target());
        Roads backwards = world.weights().roads(side.direction().reversed());
        long wanted =
                Math.min(MOST_NODES, (long) DEPTH * backwards.graph().nodeCount() / Math.max(1, population.size()));
        int[] slots = IntStream.range(0, population.slotCount())
                .filter(slot -> population.location(slot) != null)
                .toArray();
        long[] radii = new long[Math.min(TRIALS, slots.length)];
        for (int trial = 0; trial < radii.length; trial++) {
            Archipelago.seed(frontier, population.stands(side.direction()), slots[trial * slots.length / radii.length]);
            int node = frontier.next(Integer.MAX_VALUE);
            for (int size = 0; size < wanted && node != Frontier.DONE; size++) {
                radii[trial] = frontier.cost(node);
                frontier.relaxArcs(backwards, node, Integer.MAX_VALUE);
                node = frontier.next(Integer.MAX_VALUE);
            }
        }
        Arrays.sort(radii);
        return radii.length == 0 ? 0 : (int) radii[radii.length / 2];
    }
}
