package dev.nearway.jobs.cells;

import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.jobs.search.SearchInput;
import java.util.List;

/** All that changed in one cell at one tick, as one record for every search subtask. */
public record CellDelta(List<CellChange> changes, List<CellTables> tables) implements SearchInput {}
