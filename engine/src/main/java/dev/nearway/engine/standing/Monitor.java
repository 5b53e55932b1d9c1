package dev.nearway.engine.standing;

import dev.nearway.engine.influence.ChangeDetector;
import dev.nearway.engine.influence.InfluenceNodes;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.search.Question;
import java.util.function.Consumer;

/** Keeps an answer of one query from tick to tick. */
interface Monitor {
    String query();

    Question question();

    /** Forgets what the world's pending changes can have altered, and says whether it needs a {@link #refresh}. */
    boolean isAffected(ChangeDetector changes);

    /** It has missed changes of the world, and must search again. */
    void forget();

    /** Brings the answer up to date, and reports it unless there is nothing that a subscriber could want to hear. */
    void refresh(Consumer<Answer> out);

    /** Monitors with close keys ask alike, and from places that are close on the map. */
    long sortKey();

    /** Whether that key drifts. */
    default boolean moves() {
        return false;
    }

    /** About how many influence regions it has. */
    int regionCount();

    /** Reads what it is about to need, so that it comes into the processor's cache. The result means nothing. */
    default int prefetch() {
        return 0;
    }

    /** The same for what its search starts with, which it takes its own data to find. */
    default int prefetchSearch() {
        return 0;
    }

    /** Adds the nodes at which a change can alter its answer, and says whether it knows them. */
    default boolean addInfluenceTo(InfluenceNodes.Builder nodes) {
        return false;
    }

    /** Its query has gone. */
    default void close() {}
}
