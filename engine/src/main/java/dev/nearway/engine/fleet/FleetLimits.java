package dev.nearway.engine.fleet;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.model.QuestionAtPlaces;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Target;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules that a query cannot be held to alone: a pool's one target and its size, and the number of questions over places. */
public final class FleetLimits {
    /** The sum of k over a pool's queries. */
    public static final int MOST_CANDIDATES = 1_000_000;
    /** Each costs a search for every one of its places. */
    public static final int MOST_QUESTIONS_OVER_PLACES = 256;

    private final Map<String, StandingQuery> admitted = new HashMap<>();
    private final Map<String, PoolSize> pools = new HashMap<>();
    /** How many queries ask each. */
    private final Map<QuestionAtPlaces, Integer> questions = new HashMap<>();

    private record PoolSize(Target target, int candidates) {}

    /** Whether a record of this query may be refused. */
    public static boolean applyTo(@Nullable StandingQuery query) {
        return query instanceof StandingQuery.Pooled || query instanceof StandingQuery.OverPlaces;
    }

    /** @throws BadInputException if this record of the query may not take the place of its last */
    public void check(String id, StandingQuery query) {
        StandingQuery before = admitted.get(id);
        count(before, -1);
        try {
            if (query instanceof StandingQuery.Pooled pooled) {
                checkPool(pooled);
            } else if (query instanceof StandingQuery.OverPlaces asked
                    && questions.size() >= MOST_QUESTIONS_OVER_PLACES
                    && !questions.containsKey(asked.searches())) {
                throw new BadInputException(
                        "the queries with over ask " + MOST_QUESTIONS_OVER_PLACES
                                + " different questions already, which is the limit: those that differ only in of count as one");
            }
        } finally {
            count(before, 1);
        }
    }

    private void checkPool(StandingQuery.Pooled query) {
        PoolSize others = pools.get(query.terms().pool());
        if (others == null) {
            return;
        }
        String pool = "the pool " + quote(query.terms().pool());
        if (others.target() != query.question().target()) {
            throw new BadInputException(
                    pool + " has the target " + others.target() + ", and all its queries must have the same");
        }
        if (others.candidates() + candidatesOf(query) > MOST_CANDIDATES) {
            throw new BadInputException(pool + " is full: the k of its queries may add up to " + MOST_CANDIDATES
                    + ", and a query without k counts as " + Question.MOST_LISTED);
        }
    }

    /** Notes the record that is in force now, or null if the query is removed. */
    public void put(String id, @Nullable StandingQuery query) {
        count(applyTo(query) ? admitted.put(id, query) : admitted.remove(id), -1);
        count(query, 1);
    }

    private void count(@Nullable StandingQuery query, int change) {
        if (query instanceof StandingQuery.Pooled pooled) {
            pools.merge(
                    pooled.terms().pool(),
                    new PoolSize(pooled.question().target(), change * candidatesOf(pooled)),
                    (had, more) -> had.candidates() + more.candidates() == 0
                            ? null
                            : new PoolSize(had.target(), had.candidates() + more.candidates()));
        } else if (query instanceof StandingQuery.OverPlaces asked) {
            questions.merge(asked.searches(), change, (had, more) -> had + more == 0 ? null : had + more);
        }
    }

    private static int candidatesOf(StandingQuery query) {
        return Math.min(query.question().k(), Question.MOST_LISTED);
    }
}
