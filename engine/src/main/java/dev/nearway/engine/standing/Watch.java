package dev.nearway.engine.standing;

import dev.nearway.engine.reach.Reach;
import java.util.function.Consumer;

/** Keeps an answer of one query from tick to tick. */
interface Watch {
    /** Forgets what the world's pending changes can have altered, and says whether it needs a {@link #refresh}. */
    boolean notice(Reach reach);

    /** Brings the answer up to date, and reports it unless there is nothing that a subscriber could want to hear. */
    void refresh(Consumer<Answer> out);

    /** The edge at which it searches, or one near that. Edges with close numbers are close on the map. */
    int vicinity();

    /** About how many footprints it has. */
    int footprints();
}
