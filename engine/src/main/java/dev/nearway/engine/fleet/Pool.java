package dev.nearway.engine.fleet;

import static dev.nearway.engine.fleet.CandidateGraph.NONE;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.engine.search.Neighbors;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The queries that share their objects. It is solved afresh whenever one has changed, with the queries in the order of their
 * ids, so how ties fall depends on nothing but the candidates and the last assignment.
 */
final class Pool {
    private static final int FEW_OBJECTS = 1024;

    private final Map<String, PoolMember> members = new TreeMap<>();
    /** Objects are numbered as the candidates come in, which is in the map's order and so spares many a wait for memory. */
    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>(0, Hash.FAST_LOAD_FACTOR);

    private int unserved;

    Pool() {
        numbers.defaultReturnValue(NONE);
    }

    void add(PoolMember member) {
        members.put(member.candidates.query(), member);
    }

    void remove(PoolMember member) {
        members.remove(member.candidates.query());
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    /** Takes note of a member's new candidates. */
    void number(PoolMember member) {
        Neighbors listed = member.candidates.neighbors();
        if (member.objects.length != listed.size()) {
            member.objects = new int[listed.size()];
        }
        for (int rank = 0; rank < listed.size(); rank++) {
            int known = numbers.putIfAbsent(listed.id(rank), numbers.size());
            member.objects[rank] = known == NONE ? numbers.size() - 1 : known;
        }
        member.heldRank = member.held == null ? -1 : listed.ids().indexOf(member.held);
    }

    int unservedCount() {
        return unserved;
    }

    void assign(Consumer<Answer.Assigned> out) {
        PoolMember[] queries = members.values().toArray(PoolMember[]::new);
        CandidateGraph graph = graphOf(queries);
        int[] chosen = BestAssignment.of(graph);
        unserved = 0;
        for (int query = 0; query < queries.length; query++) {
            unserved += chosen[query] == NONE ? 1 : 0;
            give(queries[query], chosen[query] == NONE ? -1 : chosen[query] - graph.first()[query], out);
        }
        if (numbers.size() > 2 * graph.objectCount() + FEW_OBJECTS) {
            numbers.clear();
            numbers.trim();
            members.values().forEach(this::number);
        }
    }

    private static void give(PoolMember member, int rank, Consumer<Answer.Assigned> out) {
        if (member.isUnreported || rank != member.heldRank || (rank < 0 && member.held != null)) {
            Neighbors listed = member.candidates.neighbors();
            Neighbor given = rank < 0 ? null : new Neighbor(listed.id(rank), listed.cost(rank));
            member.held = given == null ? null : given.id();
            member.heldRank = rank;
            member.isUnreported = false;
            out.accept(new Answer.Assigned(member.candidates.query(), given));
        }
    }

    /** It numbers the objects anew, since their numbers in the pool depend on the order of arrival. */
    private CandidateGraph graphOf(PoolMember[] queries) {
        int[] first = new int[queries.length + 1];
        for (int query = 0; query < queries.length; query++) {
            first[query + 1] = first[query] + queries[query].objects.length;
        }
        int[] objects = new int[first[queries.length]];
        long[] costs = new long[objects.length];
        int[] held = new int[queries.length];
        int[] renumbered = new int[numbers.size()];
        Arrays.fill(renumbered, NONE);
        int objectCount = 0;
        for (int query = 0; query < queries.length; query++) {
            PoolMember member = queries[query];
            Neighbors listed = member.candidates.neighbors();
            PoolTerms terms = member.candidates.terms();
            for (int rank = 0; rank < member.objects.length; rank++) {
                if (renumbered[member.objects[rank]] == NONE) {
                    renumbered[member.objects[rank]] = objectCount++;
                }
                objects[first[query] + rank] = renumbered[member.objects[rank]];
                costs[first[query] + rank] =
                        listed.cost(rank) - terms.priority() - (rank == member.heldRank ? terms.switchCost() : 0);
            }
            held[query] = member.heldRank < 0 ? NONE : first[query] + member.heldRank;
        }
        return new CandidateGraph(first, objects, costs, held, objectCount);
    }
}
