package dev.nearway.engine.matching;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among a fix's candidates by the vehicle's earlier fixes, its heading, and the turns that the map allows.
 *
 * <pre>{@code
 * CandidateFinder finder = new CandidateFinder(network, snapper);  // one for a network
 * MapMatcher matcher = new MapMatcher(finder);                     // one for a thread
 *
 * MatchState next = matcher.next(state, new Fix(time, x, y, heading), maxSnap);  // null before a vehicle's first fix
 * }</pre>
 *
 * <p>{@link #next} is a pure function of its arguments and the static map: the matcher holds only scratch space. So the
 * same fixes in the same order give the same locations on any machine, also across {@link MatchState#write} and {@link
 * MatchState#read}. Give a vehicle's fixes in time order, and drop its state when it leaves or reports a location that
 * is no fix.
 */
public final class MapMatcher {

    /** The weight of a move that the map does not allow, by which a wrong choice or a wrong map is left behind. */
    private static final double LEAP = 1e-6;

    /** If the hypotheses explain a fix this well, no leap would get more than a two-thousandth of the weight. */
    private static final double WELL_EXPLAINED = 2e-3;

    /** So many hypotheses are kept however unlikely, since a leap needs several fixes to gain weight. */
    private static final int FEWEST_HYPOTHESES = 4;

    /** A further one needs this share of the weight. */
    private static final double LEAST_SHARE = 0.002;

    /** With less than this share of a road's weight on the other side, the direction of travel is known. */
    private static final double SIDE_DOUBT = 0.02;

    // The variance of a receiver's error, in square metres, and the share of it that each fix decides.
    private static final float FIRST_NOISE = 100;
    private static final double LEAST_NOISE = 16;
    private static final double MOST_NOISE = 400;
    private static final double NOISE_GAIN = 0.05;

    /** One less the cosine of a heading's usual error. */
    private static final double HEADING_SLACK = 0.03;

    /** What is left of an edge's weight if the heading is wholly against it: a standing receiver reports any. */
    private static final double HEADING_FLOOR = 0.003;

    private final CandidateFinder finder;
    private final Network network;
    private final TurnProbabilities turns;
    private final TransitionSearch ways;
    private final Continuation continuation;

    public MapMatcher(CandidateFinder finder) {
        this.finder = finder;
        network = finder.network();
        turns = finder.turns();
        ways = new TransitionSearch(network, turns);
        continuation = new Continuation(finder);
    }

    /**
     * The state after one more fix. A repeat of the last fix changes nothing. A fix starts afresh, and is matched just where
     * the snapper puts it, if it is the first, is no newer than the last, follows a gap of over a minute, or cannot be driven to.
     * Null if no edge lies within {@code maxMetres}, which is just when the snapper finds none.
     */
    public @Nullable MatchState next(@Nullable MatchState before, Fix fix, double maxMetres) {
        if (before != null && before.fix().time() == fix.time() && before.fix().equals(fix)) {
            return before;
        }
        Projection projection = finder.project(fix);
        Transition step = before == null
                ? null
                : Transition.between(before, projection, network.profile().topSpeed());
        MatchState next =
                before == null || step == null ? null : amongContinuations(before, step, projection, maxMetres);
        return next != null ? next : amongAll(before, step, projection, maxMetres);
    }

    /** Null unless they explain the fix well. One that lies on a road stays on that, whichever it is. */
    private @Nullable MatchState amongContinuations(
            MatchState before, Transition step, Projection fix, double maxMetres) {
        if (step.seconds() > Continuation.MOST_SECONDS
                || finder.isOnAnyRoad(fix)
                || !continuation.follow(before.hypotheses(), step, fix, maxMetres)) {
            return null;
        }
        List<Candidate> edges = continuation.edges;
        double total = weigh(edges, continuation.motions, step.noise());
        return total < WELL_EXPLAINED
                ? null
                : choose(before, new Candidates(fix, false, edges), continuation.motions, total);
    }

    private @Nullable MatchState amongAll(
            @Nullable MatchState before, @Nullable Transition step, Projection projection, double maxMetres) {
        Candidates candidates = finder.find(projection, maxMetres);
        if (candidates == null) {
            return null;
        }
        List<Candidate> edges = candidates.edges();
        MotionEstimate[] motions = new MotionEstimate[edges.size()];
        Arrays.fill(motions, MotionEstimate.NONE);
        boolean follows = before != null && step != null && follow(before, step, candidates, motions);
        double noise = before != null && follows ? before.noise() : FIRST_NOISE;
        for (int i = 0; i < motions.length; i++) {
            Candidate candidate = edges.get(i);
            MotionEstimate leap = MotionEstimate.seenAt(
                    LEAP, candidate.along(), noise, network.profile().usualSpeed());
            motions[i] = motions[i].plus(leap.within(turns.metres(candidate.edge())));
        }
        double total = weigh(edges, motions, noise);
        if (before != null && follows && total > 0) {
            return choose(before, candidates, motions, total);
        }
        Fix fix = projection.fix;
        Location snapped = requireNonNull(finder.snap(fix, maxMetres));
        Location matched = fix.hasHeading() ? snapped : snapped.withSideGuessed();
        // A parked vehicle may report seldom.
        Standing standing = before != null && before.standing().isNear(matched, finder)
                ? before.standing().next(matched, candidates.isOnRoad(), finder)
                : Standing.first(matched, finder);
        return new MatchState(fix, matched, standing, FIRST_NOISE, likeliest(edges, motions, total));
    }

    /** Adds what each earlier hypothesis leads to on each candidate, and tells whether any leads anywhere. */
    private boolean follow(MatchState before, Transition step, Candidates candidates, MotionEstimate[] motions) {
        ways.aimAt(candidates);
        boolean leadsOn = false;
        for (Hypothesis from : before.hypotheses()) {
            MotionEstimate ahead = from.motion().predict(step.seconds());
            ways.run(from.edge(), step.reach(from, ahead));
            for (int i = 0; i < motions.length; i++) {
                Candidate on = candidates.edges().get(i);
                if (ways.reaches(on.edge())) {
                    MotionEstimate there = step.arrive(
                            from,
                            ahead,
                            on,
                            turns.metres(on.edge()),
                            ways.metresTo(on.edge()),
                            ways.chanceOf(on.edge()));
                    motions[i] = motions[i].plus(there);
                    leadsOn |= there.weight() > 0;
                }
            }
        }
        return leadsOn;
    }

    /** Weights each edge's estimate by its fit, and gives their sum. */
    private static double weigh(List<Candidate> edges, MotionEstimate[] motions, double noise) {
        double total = 0;
        for (int i = 0; i < edges.size(); i++) {
            motions[i] = motions[i].times(fit(edges.get(i), noise));
            total += motions[i].weight();
        }
        return total;
    }

    /** How well the edge explains the fix's offset and heading. Both have long tails, as real errors do. */
    private static double fit(Candidate candidate, double noise) {
        // (1 + z²/16) to the power of -8 starts as the normal distribution does.
        double offset = 1 + candidate.across() * candidate.across() / noise / 16;
        double squared = offset * offset;
        double astray = 1 + (1 - candidate.agreement()) / HEADING_SLACK / 2;
        return (1 / (astray * astray) + HEADING_FLOOR) / (squared * squared * squared * squared);
    }

    private static List<Hypothesis> likeliest(List<Candidate> edges, MotionEstimate[] motions, double total) {
        Hypothesis[] sorted = new Hypothesis[edges.size()];
        int count = 0;
        for (int i = 0; i < sorted.length; i++) {
            if (motions[i].weight() > 0) {
                Hypothesis hypothesis = Hypothesis.of(edges.get(i).edge(), motions[i].times(1 / total));
                int at = count++;
                for (; at > 0 && sorted[at - 1].weight() < hypothesis.weight(); at--) {
                    sorted[at] = sorted[at - 1];
                }
                sorted[at] = hypothesis;
            }
        }
        int kept = Math.min(count, MatchState.MOST_HYPOTHESES);
        while (kept > FEWEST_HYPOTHESES && sorted[kept - 1].weight() < LEAST_SHARE) {
            kept--;
        }
        return List.of(Arrays.copyOf(sorted, kept));
    }

    /** The likelier side of the likeliest road. */
    private MatchState choose(MatchState before, Candidates candidates, MotionEstimate[] motions, double total) {
        Fix fix = candidates.projection().fix;
        List<Candidate> edges = candidates.edges();
        int best = 0;
        double bestRoad = 0;
        for (int i = 0; i < edges.size(); i++) {
            int opposite = network.opposite(edges.get(i).edge());
            double otherSide = 0;
            for (int j = 0; j < edges.size(); j++) {
                otherSide += edges.get(j).edge() == opposite ? motions[j].weight() : 0;
            }
            if (motions[i].weight() >= otherSide && motions[i].weight() + otherSide > bestRoad) {
                best = i;
                bestRoad = motions[i].weight() + otherSide;
            }
        }
        Candidate chosen = edges.get(best);
        Location location = Location.onEdge(chosen.edge(), chosen.fraction(), false);
        boolean knowsSide = fix.hasHeading() || motions[best].weight() > (1 - SIDE_DOUBT) * bestRoad;
        double learnt = before.noise() + NOISE_GAIN * (chosen.across() * chosen.across() - before.noise());
        Location matched = knowsSide ? location : location.withSideGuessed();
        return new MatchState(
                fix,
                matched,
                before.standing().next(matched, candidates.isOnRoad(), finder),
                (float) Math.max(LEAST_NOISE, Math.min(MOST_NOISE, learnt)),
                likeliest(edges, motions, total));
    }
}
