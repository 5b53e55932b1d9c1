package dev.nearway.engine.model;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.PublicApi;
import dev.nearway.engine.search.Question;

/**
 * The pool whose objects a query shares, and how the query counts there.
 *
 * @param priority units that serving it is worth beyond serving another. It may be negative
 * @param switchCost units that the pool must gain to take its object from it
 */
@PublicApi
public record PoolTerms(String pool, long priority, long switchCost) {
    /** Room for a time in epoch seconds. Along an augmenting path all priorities but one cancel out, so no sum overflows. */
    private static final long MOST_PRIORITY = 1_000_000_000_000_000L;

    public PoolTerms {
        Limits.text("pool", pool);
        if (priority < -MOST_PRIORITY || priority > MOST_PRIORITY) {
            throw new BadInputException(
                    "priority is " + priority + " units, and must be within " + MOST_PRIORITY + " of 0");
        }
        if (switchCost < 0 || switchCost > Question.ANY_COST) {
            throw new BadInputException(
                    "switchCost is " + switchCost + " units, and must be from 0 to " + Question.ANY_COST);
        }
    }

    public PoolTerms(String pool) {
        this(pool, 0, 0);
    }
}
