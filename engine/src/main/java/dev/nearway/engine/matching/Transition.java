package dev.nearway.engine.matching;

import org.jspecify.annotations.Nullable;

/**
 * The step from one fix to the next.
 *
 * @param straight metres between the two
 * @param noise the variance of the receiver's error
 */
record Transition(double seconds, double straight, double noise) {
    /** After a longer silence, earlier fixes say nothing of a new one. */
    private static final long LONGEST_GAP_MILLIS = 60_000;

    // A way is searched for up to so many times the straight line, and so many metres more.
    private static final double MOST_DETOUR = 1.5;
    private static final double DETOUR_METRES = 60;

    // A way that is longer than the straight line by so many metres, and so many more a second, is half as likely.
    private static final double HALVING_METRES = 30;
    private static final double HALVING_METRES_A_SECOND = 3;

    /** Null if the new fix is no later than the last, follows a long gap, or cannot be driven to. */
    static @Nullable Transition between(MatchState before, Projection next, double topSpeed) {
        long millis = next.fix.time() - before.fix().time();
        double seconds = millis / 1000.0;
        double straight = next.metresFrom(before.fix().x(), before.fix().y());
        return millis <= 0 || millis > LONGEST_GAP_MILLIS || straight > topSpeed * seconds + DETOUR_METRES
                ? null
                : new Transition(seconds, straight, before.noise());
    }

    /** How many metres from the tail of its edge the vehicle can have got. */
    double reach(Hypothesis from, MotionEstimate ahead) {
        return Math.min(
                ahead.position() + 4 * Math.sqrt(ahead.positionVariance()),
                from.position() + MOST_DETOUR * straight + DETOUR_METRES);
    }

    /** What a hypothesis comes to on a candidate of so many metres, whose tail is {@code toTail} from its own and is taken with this chance. */
    MotionEstimate arrive(
            Hypothesis from, MotionEstimate ahead, Candidate on, double metres, double toTail, double chance) {
        double detour = Math.max(0, toTail + on.along() - from.position() - straight)
                / (HALVING_METRES + HALVING_METRES_A_SECOND * seconds);
        return ahead.onto(toTail, chance / (1 + detour * detour))
                .update(on.along(), noise)
                .within(metres);
    }
}
