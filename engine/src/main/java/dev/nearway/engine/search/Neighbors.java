package dev.nearway.engine.search;

import dev.nearway.engine.Internal;
import dev.nearway.engine.PublicApi;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An answer: objects by cost, then by id. Immutable. */
@PublicApi
public final class Neighbors {
    public static final Neighbors NONE = new Neighbors(new String[0], new long[0]);

    private final String[] ids;
    private final long[] costs;

    /** Takes the arrays over. */
    @Internal
    public Neighbors(String[] ids, long[] costs) {
        this.ids = ids;
        this.costs = costs;
    }

    /** These, by cost and then by id. */
    @Internal
    public static Neighbors sorted(List<Neighbor> found) {
        Neighbor[] all = found.toArray(Neighbor[]::new);
        Arrays.sort(
                all,
                (one, other) -> one.cost() == other.cost()
                        ? one.id().compareTo(other.id())
                        : Long.compare(one.cost(), other.cost()));
        String[] ids = new String[all.length];
        long[] costs = new long[all.length];
        Arrays.setAll(ids, rank -> all[rank].id());
        Arrays.setAll(costs, rank -> all[rank].cost());
        return new Neighbors(ids, costs);
    }

    public int size() {
        return ids.length;
    }

    public String id(int rank) {
        return ids[rank];
    }

    /** Units. */
    public long cost(int rank) {
        return costs[rank];
    }

    public List<String> ids() {
        return new Ids();
    }

    /** The JDK's unmodifiable view serves every list of the process, and the compiler cannot see through it. */
    private final class Ids extends AbstractList<String> implements RandomAccess {
        @Override
        public String get(int rank) {
            return ids[rank];
        }

        @Override
        public int size() {
            return ids.length;
        }
    }

    public boolean hasSameIds(Neighbors other) {
        return Arrays.equals(ids, other.ids);
    }

    public Neighbors first(int count) {
        return count >= size() ? this : new Neighbors(Arrays.copyOf(ids, count), Arrays.copyOf(costs, count));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Neighbors that && hasSameIds(that) && Arrays.equals(costs, that.costs);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(ids) + Arrays.hashCode(costs);
    }

    @Override
    public String toString() {
        return IntStream.range(0, size())
                .mapToObj(rank -> ids[rank] + "=" + costs[rank])
                .toList()
                .toString();
    }
}
