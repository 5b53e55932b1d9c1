package dev.nearway.engine.matching;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a vehicle's likely hypotheses lead within a few seconds: to their own edges, and those just ahead. Most fixes lie there, and then
 * no other road need be looked for. Reusable, by one thread.
 */
final class Continuation {
    static final double MOST_SECONDS = 3;

    /** A hypothesis or a way with less weight is no likelier than a leap, and is not followed. */
    private static final double LEAST_WEIGHT = 1e-4;

    /** With more edges in reach, as at a tangle of very short ones, it gives up. */
    private static final int MOST_VISITS = 24;

    /** The edges that the vehicle may be on now. */
    final List<Candidate> edges = new ArrayList<>();

    /** By index in those. */
    final MotionEstimate[] motions = new MotionEstimate[MOST_VISITS];

    private final CandidateFinder map;
    private final TurnProbabilities turns;

    // By way from a hypothesis: its last edge, the metres from tail to tail, and the chance of its turns.
    private final int[] lastEdges = new int[MOST_VISITS];
    private final double[] toTails = new double[MOST_VISITS];
    private final double[] chances = new double[MOST_VISITS];

    Continuation(CandidateFinder map) {
        this.map = map;
        turns = map.turns();
    }

    /** False if it has given up. */
    boolean follow(List<Hypothesis> hypotheses, Transition step, Projection fix, double maxMetres) {
        edges.clear();
        int visits = 0;
        for (int rank = 0; rank < hypotheses.size() && hypotheses.get(rank).weight() >= LEAST_WEIGHT; rank++) {
            Hypothesis from = hypotheses.get(rank);
            MotionEstimate ahead = from.motion().predict(step.seconds());
            double reach = step.reach(from, ahead);
            int next = visits;
            if (!add(visits++, from.edge(), 0, 1)) {
                return false;
            }
            for (; next < visits; next++) {
                int edge = lastEdges[next];
                double toHead = toTails[next] + turns.metres(edge);
                Candidate on = candidateOf(edge, fix, maxMetres);
                if (on != null) {
                    offer(on, step.arrive(from, ahead, on, turns.metres(edge), toTails[next], chances[next]));
                }
                for (int turn = turns.first(edge); toHead <= reach && turn < turns.first(edge + 1); turn++) {
                    double chance = chances[next] * turns.chance(turn);
                    if (chance * from.weight() >= LEAST_WEIGHT && !add(visits++, turns.into(turn), toHead, chance)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private boolean add(int visit, int edge, double toTail, double chance) {
        if (visit == MOST_VISITS) {
            return false;
        }
        lastEdges[visit] = edge;
        toTails[visit] = toTail;
        chances[visit] = chance;
        return true;
    }

    private @Nullable Candidate candidateOf(int edge, Projection fix, double maxMetres) {
        int index = indexOf(edge);
        if (index >= 0) {
            return edges.get(index);
        }
        return map.isWellConnected(edge)
                ? fix.ontoEdge(edge, map.network().opposite(edge), Math.min(CandidateFinder.REACH_METRES, maxMetres))
                : null;
    }

    private void offer(Candidate on, MotionEstimate there) {
        int index = indexOf(on.edge());
        if (index >= 0) {
            motions[index] = motions[index].plus(there);
        } else if (there.weight() > 0) {
            motions[edges.size()] = there;
            edges.add(on);
        }
    }

    private int indexOf(int edge) {
        int index = edges.size() - 1;
        while (index >= 0 && edges.get(index).edge() != edge) {
            index--;
        }
        return index;
    }
}
