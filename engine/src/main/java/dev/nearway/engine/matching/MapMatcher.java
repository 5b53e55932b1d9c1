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
 * Candidates candidates = finder.find(new Fix(time, x, y, heading), maxSnap);
 * if (candidates != null) {                                        // else reject the fix, and keep the state
 *     state = matcher.next(state, candidates);                     // null before a vehicle's first fix
 *     Location location = state.location(directed);
 * }
 * }</pre>
 *
 * <p>{@link #next} is a pure function of its arguments and the static map: the matcher holds only scratch space. So the
 * same fixes in the same order give the same locations on any machine, also across {@link MatchState#write} and {@link
 * MatchState#read}. Give a vehicle's fixes in time order, and drop its state when it leaves or reports a location that
 * is no fix.
 */
public final class MapMatcher {
    /** After a longer silence, earlier fixes say nothing of a new one. */
    static final long LONGEST_GAP_MILLIS = 60_000;

    // A way is searched for up to so many times the straight line between two fixes, and so many metres more.
    private static final double MOST_DETOUR = 1.5;
    private static final double DETOUR_METRES = 60;

    // A way that is longer than the straight line by so many metres, and so many more a second, is half as likely.
    private static final double HALVING_METRES = 30;
    private static final double HALVING_METRES_A_SECOND = 3;

    /** The weight of a move that the map does not allow, by which a wrong choice or a wrong map is left behind. */
    private static final double LEAP = 1e-6;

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

    public MapMatcher(CandidateFinder finder) {
        this.finder = finder;
        network = finder.network();
        turns = finder.turns();
        ways = new TransitionSearch(network, turns);
    }

    /**
     * The state after one more fix. A repeat of the last fix changes nothing. A fix starts afresh, and is matched just where
     * the snapper puts it, if it is the first, is no newer than the last, follows a gap of over a minute, or cannot be driven to.
     */
    public MatchState next(@Nullable MatchState before, Candidates candidates) {
        Fix fix = candidates.fix();
        if (before != null && before.fix().equals(fix)) {
            return before;
        }
        List<Candidate> edges = candidates.edges();
        MotionEstimate[] motions = new MotionEstimate[edges.size()];
        Arrays.fill(motions, MotionEstimate.NONE);
        boolean follows = before != null && follow(before, candidates, motions);
        double noise = before != null && follows ? before.noise() : FIRST_NOISE;
        double total = 0;
        for (int i = 0; i < motions.length; i++) {
            Candidate candidate = edges.get(i);
            MotionEstimate leap = MotionEstimate.seenAt(
                            LEAP, candidate.along(), noise, network.profile().usualSpeed())
                    .within(room(candidate));
            motions[i] = motions[i].plus(leap).times(fit(candidate, noise));
            total += motions[i].weight();
        }
        List<Hypothesis> hypotheses = likeliest(edges, motions, total);
        if (before == null || !follows || hypotheses.isEmpty()) {
            Location snapped = requireNonNull(finder.snap(fix, candidates.maxMetres()));
            Location matched = fix.hasHeading() ? snapped : snapped.withSideGuessed();
            // A parked vehicle may report seldom.
            Standing standing = before != null && before.standing().isNear(matched, finder)
                    ? before.standing().next(matched, candidates.isOnRoad(), finder)
                    : Standing.first(matched, finder);
            return new MatchState(fix, matched, standing, FIRST_NOISE, hypotheses);
        }
        return choose(before.standing(), candidates, motions, noise, hypotheses);
    }

    /** Adds what each earlier hypothesis leads to on each candidate, and tells whether any leads anywhere. */
    private boolean follow(MatchState before, Candidates candidates, MotionEstimate[] motions) {
        long millis = candidates.fix().time() - before.fix().time();
        if (millis <= 0 || millis > LONGEST_GAP_MILLIS) {
            return false;
        }
        double seconds = millis / 1000.0;
        ways.aimAt(candidates);
        double straight = ways.metresFrom(before.fix().x(), before.fix().y());
        if (straight > network.profile().topSpeed() * seconds + DETOUR_METRES) {
            return false;
        }
        boolean leadsOn = false;
        for (Hypothesis hypothesis : before.hypotheses()) {
            MotionEstimate ahead = hypothesis.motion().predict(seconds);
            double farthest = ahead.position() + 4 * Math.sqrt(ahead.positionVariance());
            ways.run(
                    hypothesis.edge(),
                    Math.min(farthest, hypothesis.position() + MOST_DETOUR * straight + DETOUR_METRES));
            for (int i = 0; i < motions.length; i++) {
                Candidate candidate = candidates.edges().get(i);
                if (ways.reaches(candidate.edge())) {
                    double toTail = ways.metresTo(candidate.edge());
                    double detour = Math.max(0, toTail + candidate.along() - hypothesis.position() - straight)
                            / (HALVING_METRES + HALVING_METRES_A_SECOND * seconds);
                    MotionEstimate there = ahead.onto(toTail, ways.chanceOf(candidate.edge()) / (1 + detour * detour))
                            .update(candidate.along(), before.noise())
                            .within(room(candidate));
                    motions[i] = motions[i].plus(there);
                    leadsOn |= there.weight() > 0;
                }
            }
        }
        return leadsOn;
    }

    /** An edge without length can still be stood on. */
    private double room(Candidate candidate) {
        return Math.max(turns.metres(candidate.edge()), 0.1);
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
        Hypothesis[] sorted = new Hypothesis[motions.length];
        int count = 0;
        for (int i = 0; i < motions.length; i++) {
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
    private MatchState choose(
            Standing before,
            Candidates candidates,
            MotionEstimate[] motions,
            double noise,
            List<Hypothesis> hypotheses) {
        List<Candidate> edges = candidates.edges();
        int best = 0;
        double bestRoad = 0;
        for (int i = 0; i < motions.length; i++) {
            int opposite = network.opposite(edges.get(i).edge());
            double otherSide = 0;
            for (int j = 0; j < motions.length; j++) {
                otherSide += edges.get(j).edge() == opposite ? motions[j].weight() : 0;
            }
            if (motions[i].weight() >= otherSide && motions[i].weight() + otherSide > bestRoad) {
                best = i;
                bestRoad = motions[i].weight() + otherSide;
            }
        }
        Candidate chosen = edges.get(best);
        Location location = Location.onEdge(chosen.edge(), chosen.fraction(), false);
        boolean knowsSide = candidates.fix().hasHeading() || motions[best].weight() > (1 - SIDE_DOUBT) * bestRoad;
        double learnt = noise + NOISE_GAIN * (chosen.across() * chosen.across() - noise);
        Location matched = knowsSide ? location : location.withSideGuessed();
        return new MatchState(
                candidates.fix(),
                matched,
                before.next(matched, candidates.isOnRoad(), finder),
                (float) Math.max(LEAST_NOISE, Math.min(MOST_NOISE, learnt)),
                hypotheses);
    }
}
