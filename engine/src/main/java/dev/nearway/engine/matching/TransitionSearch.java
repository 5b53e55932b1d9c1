package dev.nearway.engine.matching;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Frontier;
import org.jspecify.annotations.Nullable;

/** The shortest legal ways from one edge to those near a fix. Reusable, by one thread. */
final class TransitionSearch {
    private static final double UNITS_A_METRE = 100;

    private final Network network;
    private final TurnProbabilities turns;

    /** Its nodes are edges, each labelled with the way from the origin's tail to its own. */
    private final Frontier frontier;

    /** By labelled edge: the chance that a driver takes the turns of that way. */
    private final float[] chance;

    private @Nullable Projection goal;

    /** No candidate's point is farther from the fix. */
    private double spread;

    TransitionSearch(Network network, TurnProbabilities turns) {
        this.network = network;
        this.turns = turns;
        frontier = new Frontier(network.edgeCount());
        chance = new float[network.edgeCount()];
    }

    void aimAt(Candidates candidates) {
        goal = candidates.projection();
        spread = 0;
        for (Candidate candidate : candidates.edges()) {
            spread = Math.max(spread, candidate.distance());
        }
    }

    /** Finds at least the candidates whose points lie within so many metres of the origin's tail. */
    void run(int origin, double mostMetres) {
        frontier.reset();
        frontier.reach(origin, 0);
        chance[origin] = 1;
        int edge;
        while ((edge = frontier.next(Frontier.MAX_COST)) != Frontier.DONE) {
            long atHead = frontier.cost(edge) + (long) (turns.metres(edge) * UNITS_A_METRE);
            double left = mostMetres - atHead / UNITS_A_METRE;
            int head = network.head(edge);
            if (left < 0 || requireNonNull(goal).metresFrom(network.x(head), network.y(head)) - spread > left) {
                continue;
            }
            for (int turn = turns.first(edge); turn < turns.first(edge + 1); turn++) {
                if (frontier.reach(turns.into(turn), atHead)) {
                    chance[turns.into(turn)] = chance[edge] * turns.chance(turn);
                }
            }
        }
    }

    boolean reaches(int edge) {
        return frontier.cost(edge) <= Frontier.MAX_COST;
    }

    /** From the origin's tail to this edge's. */
    double metresTo(int edge) {
        return frontier.cost(edge) / UNITS_A_METRE;
    }

    double chanceOf(int edge) {
        return chance[edge];
    }
}
