package dev.nearway.engine.planner;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.hierarchy.Hierarchy;
import dev.nearway.engine.ine.Catchments;
import dev.nearway.engine.ine.Ine;
import dev.nearway.engine.islands.Islands;
import dev.nearway.engine.search.Index;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.SearchGroup;
import dev.nearway.engine.sgrid.SGrid;
import dev.nearway.engine.sgrid.SelfRepairingGrid;
import dev.nearway.engine.silc.Silc;
import dev.nearway.engine.voronoi.Pine;
import dev.nearway.engine.voronoi.Vn3;
import dev.nearway.engine.world.World;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The indexes over one world, each built when it is first wanted. */
final class Indexes {
    private static final int TICKS_TO_DROP = 100;

    private static final int[] PLANNED = Stream.of(Plan.values())
            .mapToInt(plan -> plan.index().ordinal())
            .distinct()
            .toArray();

    /** For each node. */
    private static final double ORDERING_NANOS = 25_000;

    private final World world;
    private final Cells cells;
    private final MemoryBudget budget;
    private final boolean isSentTables;

    /** By {@link IndexKind}. */
    private final @Nullable Index[] built = new Index[IndexKind.values().length];

    private final MemoryBudget[] accounts = new MemoryBudget[built.length];

    /** How many groups have a plan that uses it, and for how many ticks it has had none. */
    private final int[] users = new int[built.length];

    private final int[] idleTicks = new int[built.length];

    private @Nullable Catchments catchments;

    /** @param isSentTables whether S-GRID's tables come from outside */
    Indexes(World world, Cells cells, MemoryBudget budget, boolean isSentTables) {
        this.isSentTables = isSentTables;
        this.world = world;
        this.cells = cells;
        this.budget = budget;
        Arrays.setAll(accounts, kind -> budget.account());
    }

    Index get(IndexKind kind) {
        Index index = built[kind.ordinal()];
        if (index == null) {
            index = build(kind, accounts[kind.ordinal()]);
            built[kind.ordinal()] = index;
        }
        return index;
    }

    private Index build(IndexKind kind, MemoryBudget budget) {
        return switch (kind) {
            case INE -> new Ine();
            case SGRID -> isSentTables ? new SGrid(world, cells, budget) : new SelfRepairingGrid(world, cells, budget);
            case ISLANDS -> new Islands(world, cells, budget);
            case VN3 -> new Vn3(world, budget);
            case PINE -> new Pine(world, budget);
            case SILC -> new Silc(world, budget);
            case HIERARCHY -> new Hierarchy(world, budget);
            case AUTO -> throw new IllegalArgumentException("auto is a choice among indexes");
        };
    }

    private boolean has(IndexKind kind) {
        return built[kind.ordinal()] != null;
    }

    Catchments catchments() {
        if (catchments == null) {
            catchments = new Catchments(world, budget);
        }
        return catchments;
    }

    double setUpNanos(Plan plan, GroupLoad load) {
        boolean isBuilt = has(plan.index());
        boolean needsOrder = !isBuilt
                && plan.index() == IndexKind.HIERARCHY
                && !world.network().hasNodeOrder();
        return plan.setUpNanos(load, isBuilt) + (needsOrder ? load.share() * ORDERING_NANOS * load.nodes() : 0);
    }

    boolean hasRoomFor(Plan plan, double bytes) {
        return budget.fits((long) bytes, "the plan \"" + plan.label() + "\"");
    }

    /** Sets up what a plan keeps for a group, and says whether there was room for it. */
    boolean acquire(Plan plan, SearchGroup group) {
        boolean isAcquired = plan != Plan.SWEEP || ((Hierarchy) get(IndexKind.HIERARCHY)).share(group);
        users[plan.index().ordinal()] += isAcquired ? 1 : 0;
        return isAcquired;
    }

    void release(Plan plan, SearchGroup group) {
        users[plan.index().ordinal()]--;
        if (plan == Plan.SWEEP) {
            ((Hierarchy) get(IndexKind.HIERARCHY)).stopSharing(group);
        }
    }

    /** Drops those that serve plans, once none has used them for a while. */
    void dropUnused() {
        for (int kind : PLANNED) {
            idleTicks[kind] = users[kind] > 0 ? 0 : idleTicks[kind] + 1;
            if (idleTicks[kind] >= TICKS_TO_DROP) {
                built[kind] = null;
                accounts[kind].release(accounts[kind].used());
            }
        }
    }

    void applyChanges() {
        if (catchments != null) {
            catchments.applyChanges();
        }
        for (Index index : built) {
            if (index != null) {
                index.applyChanges();
            }
        }
    }
}
