package dev.nearway.engine.fleet;

import dev.nearway.engine.model.Answer;
import org.jspecify.annotations.Nullable;

/** A query in a pool. */
final class PoolMember {
    Answer.Candidates candidates;
    /** By rank: the candidate's number in the pool. */
    int[] objects = {};
    /** The rank of the object that it holds, or -1 if that is no candidate. */
    int heldRank = -1;
    /** The object that it was last assigned. */
    @Nullable
    String held;
    /** Whether its next assignment is reported whatever it is. */
    boolean isUnreported = true;

    PoolMember(Answer.Candidates candidates, @Nullable String held) {
        this.candidates = candidates;
        this.held = held;
    }
}
