package dev.nearway.engine.hierarchy;

import dev.nearway.engine.network.Graph;
import dev.nearway.engine.search.Group;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.search.Shortlist;
import dev.nearway.engine.world.Population;
import dev.nearway.engine.world.Stands;
import dev.nearway.engine.world.TagFilter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The k nearest objects of every node, for all searches of one side and filter. One sweep up from the objects gives each
 * node the nearest that it descends to. The sweep down, which completes a node's list from those above it, is done only
 * for the ancestors of nodes that are asked about.
 *
 * <p>An entry of a list is a long: units above, and below them the object's place in the order of ids. So comparing
 * entries breaks ties as answers must.
 */
final class SharedSweep {
    private static final int OBJECT_BITS = Graph.NODE_BITS;
    private static final long OBJECT_MASK = (1L << OBJECT_BITS) - 1;

    private final Ranking ranking;
    private final long[] climbing;
    private final long[] descending;
    private final Population population;
    private final Stands stands;
    private final TagFilter filter;
    private final int k;

    /** By rank, k each. One more list at the end holds an object while it is being placed. */
    private final long[] lists;

    // By rank.
    private final int[] sizes;
    private final boolean[] isComplete;

    private final long[] merged;
    private final IntArrayList path = new IntArrayList();
    private int[] slotsById = new int[0];

    /** By place in the order of ids: the last merge that listed the object. */
    private long[] listedIn = new long[0];

    private long merges;
    private boolean isCurrent;

    SharedSweep(Ranking ranking, LinkCosts costs, Population population, Group group) {
        this.ranking = ranking;
        this.population = population;
        climbing = costs.climbing(group.side().direction());
        descending = costs.descending(group.side().direction());
        stands = population.stands(group.side().direction());
        filter = group.filter();
        k = group.k();
        lists = new long[(ranking.size() + 1) * k];
        sizes = new int[ranking.size() + 1];
        isComplete = new boolean[ranking.size()];
        merged = new long[k];
    }

    void forget() {
        isCurrent = false;
    }

    void expand(Search search) {
        if (!isCurrent) {
            sweepUp();
            isCurrent = true;
        }
        Shortlist shortlist = search.shortlist();
        for (int seed = 0; seed < search.seedCount(); seed++) {
            int rank = ranking.rankOf[search.seedNode(seed)];
            if (!isComplete[rank]) {
                sweepDownTo(rank);
            }
            for (int i = rank * k, end = i + sizes[rank]; i < end; i++) {
                long cost = search.seedCost(seed) + (lists[i] >>> OBJECT_BITS);
                if (cost > shortlist.bound()) {
                    break;
                }
                shortlist.offer(slotsById[(int) (lists[i] & OBJECT_MASK)], cost);
            }
        }
    }

    private void sweepUp() {
        Arrays.fill(sizes, 0);
        Arrays.fill(isComplete, false);
        slotsById = population.slotsById();
        if (listedIn.length < slotsById.length) {
            listedIn = new long[2 * slotsById.length];
        }
        int spare = ranking.size();
        sizes[spare] = 1;
        for (int object = 0; object < slotsById.length; object++) {
            int slot = slotsById[object];
            lists[spare * k] = object;
            for (int stand = 2 * slot; stand < 2 * slot + 2; stand++) {
                if (stands.isReachable(stand) && filter.admits(population.tags(slot))) {
                    merge(ranking.rankOf[stands.node(stand)], spare, stands.offset(stand));
                }
            }
        }
        for (int rank = 0; rank < ranking.size(); rank++) {
            for (int link = ranking.firstLink[rank]; sizes[rank] > 0 && link < ranking.firstLink[rank + 1]; link++) {
                merge(ranking.upper[link], rank, descending[link]);
            }
        }
    }

    private void sweepDownTo(int lowest) {
        for (int rank = lowest; rank != Ranking.NO_PARENT && !isComplete[rank]; rank = ranking.parent(rank)) {
            path.push(rank);
        }
        while (!path.isEmpty()) {
            int rank = path.popInt();
            for (int link = ranking.firstLink[rank]; link < ranking.firstLink[rank + 1]; link++) {
                merge(rank, ranking.upper[link], climbing[link]);
            }
            isComplete[rank] = true;
        }
    }

    /** Offers one node's list to another that reaches it at this cost. */
    private void merge(int into, int from, long cost) {
        long shift = cost << OBJECT_BITS;
        int own = into * k;
        int ownEnd = own + sizes[into];
        int offered = from * k;
        int offeredEnd = offered + sizes[from];
        // A sum that no longer fits is past the cost of any path.
        while (offeredEnd > offered && lists[offeredEnd - 1] + shift < 0) {
            offeredEnd--;
        }
        if (cost == LinkCosts.NONE
                || offered == offeredEnd
                || (sizes[into] == k && lists[offered] + shift >= lists[ownEnd - 1])) {
            return;
        }
        if (own == ownEnd) {
            for (int i = offered; i < offeredEnd; i++) {
                lists[own++] = lists[i] + shift;
            }
            sizes[into] = offeredEnd - offered;
            return;
        }
        long merge = ++merges;
        int size = 0;
        while (size < k && (own < ownEnd || offered < offeredEnd)) {
            long ownEntry = own < ownEnd ? lists[own] : Long.MAX_VALUE;
            long offeredEntry = offered < offeredEnd ? lists[offered] + shift : Long.MAX_VALUE;
            long entry = Math.min(ownEntry, offeredEntry);
            own += ownEntry == entry ? 1 : 0;
            offered += offeredEntry == entry ? 1 : 0;
            int object = (int) (entry & OBJECT_MASK);
            merged[size] = entry;
            size += listedIn[object] == merge ? 0 : 1;
            listedIn[object] = merge;
        }
        System.arraycopy(merged, 0, lists, into * k, size);
        sizes[into] = size;
    }
}
