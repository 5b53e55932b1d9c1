package dev.nearway.engine.fleet;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.world.Target;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The assignments of all pools. Offer a tick's candidates and removals in any order, then {@link #assign}. Not thread-safe. */
public final class Pools {
    private final Map<Key, Pool> pools = new HashMap<>();
    private final Map<String, PoolMember> members = new HashMap<>();
    private final Set<Key> changed = new LinkedHashSet<>();

    private volatile int unserved;

    /** A vehicle and a place may have the same id. */
    private record Key(String pool, Target target) {
        static Key of(Answer.Candidates candidates) {
            return new Key(candidates.terms().pool(), candidates.target());
        }
    }

    /** A query that comes from another pool still holds its object, as far as its {@code switchCost} goes. */
    public void offer(Answer.Candidates candidates) {
        PoolMember member = members.get(candidates.query());
        Key key = Key.of(candidates);
        if (member == null || !key.equals(Key.of(member.candidates))) {
            String held = member != null && member.candidates.target() == key.target() ? member.held : null;
            remove(candidates.query());
            add(new PoolMember(candidates, held));
        } else {
            member.candidates = candidates;
            member.isUnreported |= candidates.isFirst();
            requireNonNull(pools.get(key)).number(member);
        }
        changed.add(key);
    }

    /** Takes back a query as {@link #saved} gave it. */
    public void restore(Answer.Candidates saved) {
        PoolMember member = new PoolMember(
                saved, saved.neighbors().size() == 0 ? null : saved.neighbors().id(0));
        member.isUnreported = false;
        add(member);
    }

    private void add(PoolMember member) {
        members.put(member.candidates.query(), member);
        Pool pool = pools.computeIfAbsent(Key.of(member.candidates), none -> new Pool());
        pool.add(member);
        pool.number(member);
    }

    /** All that must be kept of a query that has just been assigned: its terms, and its object as its only candidate. */
    public Answer.Candidates saved(Answer.Assigned assigned) {
        Answer.Candidates all = requireNonNull(members.get(assigned.query())).candidates;
        Neighbor held = assigned.neighbor();
        return new Answer.Candidates(
                all.query(),
                false,
                all.terms(),
                all.target(),
                held == null ? Neighbors.NONE : new Neighbors(new String[] {held.id()}, new long[] {held.cost()}));
    }

    public void remove(String query) {
        PoolMember member = members.remove(query);
        if (member != null) {
            Key key = Key.of(member.candidates);
            requireNonNull(pools.get(key)).remove(member);
            changed.add(key);
        }
    }

    /** Solves the pools that have changed, and reports each query that has a new record or another object. */
    public void assign(Consumer<Answer.Assigned> out) {
        for (Key key : changed) {
            Pool pool = requireNonNull(pools.get(key));
            if (pool.isEmpty()) {
                pools.remove(key);
            } else {
                pool.assign(out);
            }
        }
        if (!changed.isEmpty()) {
            unserved = pools.values().stream().mapToInt(Pool::unservedCount).sum();
        }
        changed.clear();
    }

    /** The queries without an object. Any thread may ask. */
    public int unservedCount() {
        return unserved;
    }

    public int poolCount() {
        return pools.size();
    }

    public int queryCount() {
        return members.size();
    }
}
