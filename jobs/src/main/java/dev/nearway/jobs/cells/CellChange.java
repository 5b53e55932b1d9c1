package dev.nearway.jobs.cells;

import dev.nearway.connectors.updates.Presence;
import dev.nearway.engine.world.Target;
import org.jspecify.annotations.Nullable;

/** What {@code track} tells one cell at a tick. */
public sealed interface CellChange {
    /** The cell's {@linkplain CellKeys key}. */
    int cell();

    /** An object is in the cell now or, without a presence, has left the map from it. */
    record Move(
            int cell, Target target, String id, @Nullable Presence presence) implements CellChange {}

    /** An object has gone to another cell, which will tell the searches. */
    record HandOver(int cell, Target target, String id) implements CellChange {}

    /** One of the cell's edges costs this many units now, or is {@link Weights#CLOSED}. */
    record Reweigh(int cell, int edge, int cost) implements CellChange {}
}
