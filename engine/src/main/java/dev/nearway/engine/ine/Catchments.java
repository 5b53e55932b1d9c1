package dev.nearway.engine.ine;

import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Graph;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.search.TopK;
import dev.nearway.engine.world.World;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** Answers searches from their {@link Catchment}s, repairs those that traffic has outdated, and expands those again that fall short. */
public final class Catchments {
    /** A catchment reaches so many times as far as its search did, for when the neighbours drive off. */
    private static final double MARGIN = 1.35;

    private static final long NO_SEED = -1;

    private final World world;
    private final MemoryBudget budget;
    private final LongArrayList settled = new LongArrayList();

    /** By direction and node: the version of the weights in which an arc out of it last changed. */
    private final long[][] reweighedIn = new long[Direction.values().length][];

    private final ObjectScan scan = new ObjectScan();
    private final CatchmentRepair repair;
    private long version;

    public Catchments(World world, MemoryBudget budget) {
        this.world = world;
        this.budget = budget;
        repair = new CatchmentRepair(world.weights());
        Arrays.setAll(
                reweighedIn,
                direction ->
                        new long[world.network().graph(Direction.FROM_QUERY).nodeCount()]);
    }

    public void applyChanges() {
        version += world.changedEdges().isEmpty() ? 0 : 1;
        for (Direction direction : Direction.values()) {
            Graph graph = world.network().graph(direction);
            world.changedEdges().forEach(edge -> reweighedIn[direction.ordinal()][graph.start(edge)] = version);
        }
    }

    public void expand(Search search, Catchment catchment) {
        if (catchment.entries.length == 0
                || catchment.seed != seed(search, 0)
                || catchment.otherSeed != seed(search, 1)
                || !read(search, catchment)) {
            record(search, catchment);
        }
        catchment.coversAnswer = catchment.entries.length > 0
                && search.horizon() <= search.topK().bound();
    }

    /** Gives its memory back. */
    public void release(Catchment catchment) {
        budget.release(bytes(catchment.entries.length));
        catchment.entries = Catchment.EMPTY;
        catchment.needed = 0;
    }

    /** Says whether it got to the end of the search. A node's cost rests on the arcs out of those that cost no more. */
    private boolean read(Search search, Catchment catchment) {
        if (isOutdated(search, catchment, 0, catchment.needed) && !repair(search, catchment)) {
            return false;
        }
        // About as many are needed as the last time.
        int next = catchment.needed;
        scan.offer(
                search, catchment, next, world.objects(search.directedTarget()).slotCount());
        TopK topK = search.topK();
        int reached = next;
        while (reached < catchment.entries.length - 1 && catchment.cost(reached) <= topK.bound()) {
            reached++;
        }
        if (isOutdated(search, catchment, next, reached) && !repair(search, catchment)) {
            return false;
        }
        for (; catchment.cost(next) <= topK.bound(); next++) {
            if (next == catchment.entries.length - 1) {
                return false;
            }
            search.offerObjectsAt(catchment.node(next), catchment.cost(next));
        }

        while (next > 0 && catchment.cost(next - 1) > topK.bound()) {
            next--;
        }
        catchment.needed = next;
        return true;
    }

    private boolean isOutdated(Search search, Catchment catchment, int from, int to) {
        long[] changedIn = reweighedIn[search.directedTarget().direction().ordinal()];
        long lead = 0;
        for (int i = from; i < to && catchment.version < version; i++) {
            lead |= catchment.version - changedIn[catchment.node(i)];
        }
        return lead < 0;
    }

    /** Says whether there was room. */
    private boolean repair(Search search, Catchment catchment) {
        int needed = catchment.needed;
        long horizon = needed == 0 ? -1 : catchment.cost(needed - 1);
        long[] entries = repair.repair(
                search,
                catchment,
                reweighedIn[search.directedTarget().direction().ordinal()]);
        if (!keep(catchment, entries)) {
            return false;
        }
        while (catchment.cost(catchment.needed) <= horizon) {
            catchment.needed++;
        }
        return true;
    }

    private boolean keep(Catchment catchment, long[] entries) {
        release(catchment);
        boolean hasRoom = budget.claim(bytes(entries.length), "the catchments of fixed queries");
        if (hasRoom) {
            catchment.entries = entries;
            catchment.version = version;
        }
        return hasRoom;
    }

    private void record(Search search, Catchment catchment) {
        Frontier frontier = search.frontier();
        frontier.reset();
        for (int seed = 0; seed < search.seedCount(); seed++) {
            frontier.reach(search.seedNode(seed), search.seedCost(seed));
        }
        settled.clear();
        int needed = 0;
        long limit = limit(search);
        for (int node = frontier.next(limit); node != Frontier.DONE; node = frontier.next(limit)) {
            long cost = frontier.cost(node);
            settled.add(Catchment.entry(node, cost));
            if (cost <= search.topK().bound()) {
                search.offerObjectsAt(node, cost);
                limit = limit(search);
                needed++;
            }
            frontier.relaxArcs(search.roads(), node, limit);
        }
        settled.add(Catchment.entry(0, limit + 1));
        if (keep(catchment, settled.toLongArray())) {
            catchment.seed = seed(search, 0);
            catchment.otherSeed = seed(search, 1);
            catchment.needed = needed;
        }
    }

    private static long limit(Search search) {
        return Math.min(
                Frontier.MAX_COST, (long) (MARGIN * Math.max(0, search.topK().bound())));
    }

    private static long seed(Search search, int seed) {
        return seed < search.seedCount() ? Catchment.entry(search.seedNode(seed), search.seedCost(seed)) : NO_SEED;
    }

    private static long bytes(int entries) {
        return (long) entries * Long.BYTES;
    }
}
