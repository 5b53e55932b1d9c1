package dev.nearway.jobs.search;

import dev.nearway.engine.standing.StandingQuery;
import org.jspecify.annotations.Nullable;

/**
 * A query lives in this cell now or, if it is null, no longer does.
 *
 * @param cell the cell's {@linkplain dev.nearway.jobs.cells.CellKeys key}
 * @param isHandOver whether a query that leaves goes on in another cell
 */
public record QueryChange(int cell, String id, @Nullable StandingQuery query, boolean isHandOver)
        implements SearchInput {}
