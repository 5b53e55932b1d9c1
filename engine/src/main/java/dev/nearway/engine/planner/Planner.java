package dev.nearway.engine.planner;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.ine.Ine;
import dev.nearway.engine.islands.Islands;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.Index;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.sgrid.SGrid;
import dev.nearway.engine.world.Population;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about a world, each with the index that suits it. The S-GRID tables come from outside, since in
 * the job each cell's owner repairs them once for all planners. Not thread-safe.
 */
public final class Planner {
    /** S-GRID pays when an answer lies this many cells' worth of vertices away, or more. */
    private static final int SGRID_FROM_CELLS = 4;

    private final World world;
    private final Cells cells;
    private final IndexKind choice;
    private final Search search;
    private final SGrid sgrid;
    private final Map<IndexKind, Index> indexes = new EnumMap<>(IndexKind.class);

    /** By {@link IndexKind}. */
    private final long[] searches = new long[IndexKind.values().length];

    public Planner(World world, Cells cells, IndexKind choice) {
        this.world = world;
        this.cells = cells;
        this.choice = choice;
        search = new Search(world);
        sgrid = new SGrid(world, cells);
        indexes.put(IndexKind.INE, new Ine());
        indexes.put(IndexKind.SGRID, sgrid);
        indexes.put(IndexKind.ISLANDS, new Islands(world));
    }

    /** Shows the indexes what has changed. It must come between a change and the next question or table. */
    public void applyChanges() {
        indexes.values().forEach(Index::applyChanges);
        world.forgetChanges();
    }

    public void install(CellTables tables) {
        sgrid.install(tables);
    }

    public Neighbors nearest(Question question, Location origin) {
        return searchFrom(question, origin, null).shortlist().neighbors();
    }

    /** From where a vehicle is, and without it. Empty while it is absent. */
    public Neighbors nearestTo(Question question, String vehicle) {
        Location origin = world.population(Target.VEHICLES).location(vehicle);
        String excluded = question.target() == Target.VEHICLES ? vehicle : null;
        return origin == null
                ? Neighbors.NONE
                : searchFrom(question, origin, excluded).shortlist().neighbors();
    }

    /** The finished search, which holds until the next. The excluded object, one of the targets, is not listed. */
    public Search searchFrom(Question question, Location origin, @Nullable String excluded) {
        search.begin(
                question,
                excluded == null
                        ? Population.ABSENT
                        : world.population(question.target()).slotOf(excluded));
        search.startFrom(origin);
        return expand(question);
    }

    /** The same from a node of the question's direction. */
    public Search searchFrom(Question question, int node) {
        search.begin(question, Population.ABSENT);
        search.startFrom(node, 0);
        return expand(question);
    }

    /** How many searches this index has done. */
    public long searchesBy(IndexKind index) {
        return searches[index.ordinal()];
    }

    private Search expand(Question question) {
        IndexKind index = choice == IndexKind.AUTO ? suited(question) : choice;
        searches[index.ordinal()]++;
        requireNonNull(indexes.get(index)).expand(search);
        return search;
    }

    /** Places rest, so their islands last. Vehicles move, so they get an index that does not depend on them. */
    private IndexKind suited(Question question) {
        if (question.target() == Target.PLACES) {
            return IndexKind.ISLANDS;
        }
        long vehicles = world.population(Target.VEHICLES).size();
        boolean sparse = (long) question.k() * cells.count() >= SGRID_FROM_CELLS * vehicles;
        return sparse ? IndexKind.SGRID : IndexKind.INE;
    }
}
