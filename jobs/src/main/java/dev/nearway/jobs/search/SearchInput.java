package dev.nearway.jobs.search;

/** A {@link QueryChange} or a {@link dev.nearway.jobs.cells.CellDelta}. */
public interface SearchInput {}
