package dev.nearway.engine.planner;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.ine.Catchment;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Router;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.search.SearchGroup;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.sgrid.SGrid;
import dev.nearway.engine.silc.Silc;
import dev.nearway.engine.voronoi.Diagram;
import dev.nearway.engine.voronoi.Pine;
import dev.nearway.engine.voronoi.Polygons;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about a world, each with the index that suits it. Under {@code sgrid} the tables come from outside, since in
 * the job each cell's owner repairs them once for all planners. Not thread-safe.
 */
public final class Planner {
    /** Setting up the hierarchy costs about as much as so many expansions of the whole map. */
    private static final int MAPS_BEFORE_DESCENT = 16;

    private final World world;
    private final IndexKind choice;

    /** Empty if the index is fixed, and has but one way to search. */
    private final List<Plan> plans;

    private final LongSupplier nanoClock;
    private final Search search;
    private final Router router;
    private final Indexes indexes;
    private final ChangeRates changeRates;
    private final Map<SearchGroup, GroupPlanner> groupPlanners = new HashMap<>();

    /** By {@link IndexKind}. */
    private final long[] searches = new long[IndexKind.values().length];

    /** By {@link Plan}, for other threads to read. */
    private volatile int[] groupsByPlan = new int[Plan.values().length];

    /** What the first searches of groups have settled in this tick. */
    private long blindNodes;

    // Searches come in long runs of one group.
    private @Nullable SearchGroup lastGroup;
    private @Nullable GroupPlanner lastGroupPlanner;

    public Planner(World world, Cells cells, IndexKind choice) {
        this(world, cells, choice, new MemoryBudget(MemoryBudget.DEFAULT_BYTES));
    }

    public Planner(World world, Cells cells, IndexKind choice, MemoryBudget budget) {
        this(world, cells, choice, Plan.of(choice), budget);
    }

    /** One that has only these plans to choose from, and starts with the first. */
    public Planner(World world, Cells cells, IndexKind choice, List<Plan> plans, MemoryBudget budget) {
        this(world, cells, choice, plans, budget, System::nanoTime);
    }

    Planner(World world, Cells cells, IndexKind choice, List<Plan> plans, MemoryBudget budget, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        this.world = world;
        this.choice = choice;
        this.plans = plans;
        search = new Search(world);
        router = new Router(world.weights());
        indexes = new Indexes(world, cells, budget, choice.needsCellTables());
        changeRates = new ChangeRates(world);
    }

    /** Shows the indexes what has changed. It must come between a change and the next question or table. */
    public void applyChanges() {
        showChanges();
        world.forgetChanges();
    }

    /** The same for a caller who still needs the changes, and has the world forget them before it changes again. */
    public void showChanges() {
        if (!plans.isEmpty()) {
            lastGroup = null;
            groupPlanners.values().removeIf(GroupPlanner::endTick);
            int[] counts = new int[groupsByPlan.length];
            groupPlanners
                    .values()
                    .forEach(groupPlanner -> counts[groupPlanner.plan().ordinal()]++);
            groupsByPlan = counts;
            blindNodes = 0;
            changeRates.advance();
            indexes.dropUnused();
        }
        indexes.applyChanges();
    }

    public void install(CellTables tables) {
        ((SGrid) indexes.get(IndexKind.SGRID)).install(tables);
    }

    public Neighbors nearest(Question question, Location origin) {
        return searchFrom(question, origin, ObjectTable.ABSENT, null).topK().neighbors();
    }

    /** From where a vehicle is, and without it. Empty while it is absent. */
    public Neighbors nearestTo(Question question, String vehicle) {
        ObjectTable vehicles = world.objects(Target.VEHICLES);
        Location origin = vehicles.location(vehicle);
        int excluded = question.excludes() ? vehicles.slotOf(vehicle) : ObjectTable.ABSENT;
        return origin == null
                ? Neighbors.NONE
                : searchFrom(question, origin, excluded, null).topK().neighbors();
    }

    /**
     * The finished search, which holds until the next.
     *
     * @param excludedSlot one of the targets that is not to be listed, or {@link ObjectTable#ABSENT}
     * @param catchment the query's own, if it has one
     */
    public Search searchFrom(Question question, Location origin, int excludedSlot, @Nullable Catchment catchment) {
        search.begin(question, excludedSlot);
        search.startFrom(origin);
        return expand(catchment);
    }

    /** As {@link Search#prefetch}. */
    public int prefetch(Location origin) {
        return search.prefetch(origin);
    }

    /** The same from a node of the question's direction. */
    public Search searchFrom(Question question, int node) {
        search.begin(question, ObjectTable.ABSENT);
        search.startFrom(node, 0);
        return expand(null);
    }

    /** The index that can browse, whichever answers the questions. */
    public Silc silc() {
        return (Silc) indexes.get(IndexKind.SILC);
    }

    public Router router() {
        return router;
    }

    /** Under {@code pine}, the diagram off which a leg's nearest neighbours are read. That counts as one search. */
    public @Nullable Diagram diagramForLeg(Question question) {
        Polygons polygons = choice == IndexKind.PINE && !question.hasObjectFilter()
                ? ((Pine) indexes.get(choice)).diagrams().of(question.directedTarget(), question.filter())
                : null;
        if (polygons == null) {
            return null;
        }
        searches[choice.ordinal()]++;
        return polygons.diagram();
    }

    /** That of the searches which ask this and exclude nobody. Null if there is no choice to make. */
    public @Nullable GroupPlanner groupPlannerOf(Question question) {
        return plans.isEmpty() ? null : groupPlanner(new SearchGroup(question, question.k()));
    }

    public void release(Catchment catchment) {
        indexes.catchments().release(catchment);
    }

    /** How many searches this index has done. */
    public long searchesBy(IndexKind index) {
        return searches[index.ordinal()];
    }

    /** How many groups had this plan when the last tick began. */
    public int groupsWith(Plan plan) {
        return groupsByPlan[plan.ordinal()];
    }

    private Search expand(@Nullable Catchment catchment) {
        if (plans.isEmpty()) {
            expandBy(choice);
            return search;
        }
        GroupPlanner groupPlanner = groupPlanner(search.group());
        if (!groupPlanner.countSearch()) {
            expandBy(groupPlanner.plan(), catchment);
        } else if (catchment == null && groupPlanner.wantsProbe()) {
            expandBy(IndexKind.INE);
            groupPlanner.expanded(search.frontier().settled());
        } else {
            // Each of many groups with a rare filter would have to search the whole map to learn that.
            if (groupPlanner.isExpandingBlindly()
                    && blindNodes
                            > (long) MAPS_BEFORE_DESCENT
                                    * search.roads().graph().nodeCount()
                    && plans.contains(Plan.DESCENT)) {
                groupPlanner.adopt(Plan.DESCENT);
            }
            long started = nanoClock.getAsLong();
            expandBy(groupPlanner.plan(), catchment);
            long nanos = nanoClock.getAsLong() - started;
            if (groupPlanner.plan() == Plan.EXPANSION) {
                blindNodes +=
                        groupPlanner.isExpandingBlindly() ? search.frontier().settled() : 0;
                groupPlanner.expanded(search.frontier().settled());
            }
            groupPlanner.timed(nanos);
        }
        return search;
    }

    /** A catchment that a query brings is used whatever the plan has just become, so that it still covers the answer. */
    private void expandBy(Plan plan, @Nullable Catchment catchment) {
        if (catchment == null) {
            expandBy(plan.index());
        } else {
            searches[IndexKind.INE.ordinal()]++;
            indexes.catchments().expand(search, catchment);
        }
    }

    private void expandBy(IndexKind wanted) {
        IndexKind index = indexes.get(wanted).isReadyFor(search) ? wanted : IndexKind.INE;
        searches[index.ordinal()]++;
        indexes.get(index).expand(search);
    }

    private GroupPlanner groupPlanner(SearchGroup group) {
        if (lastGroupPlanner == null || !group.equals(lastGroup)) {
            lastGroupPlanner =
                    groupPlanners.computeIfAbsent(group, key -> new GroupPlanner(key, plans, changeRates, indexes));
            lastGroup = group;
        }
        return lastGroupPlanner;
    }
}
