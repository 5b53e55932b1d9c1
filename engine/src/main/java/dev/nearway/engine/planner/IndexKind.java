package dev.nearway.engine.planner;

import dev.nearway.engine.PublicApi;
import java.util.List;
import java.util.Locale;

/** The values of {@code --index}. */
@PublicApi
public enum IndexKind {
    /** Whichever of the others suits the question. */
    AUTO,
    INE,
    SGRID,
    ISLANDS;

    /** Those that compute answers themselves. */
    public static final List<IndexKind> REAL = List.of(INE, SGRID, ISLANDS);

    /** As options, metrics and statistics spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean needsCellTables() {
        return this == AUTO || this == SGRID;
    }
}
