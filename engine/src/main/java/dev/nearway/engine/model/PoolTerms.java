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
    public PoolTerms {
        Limits.text("pool", pool);
        if (priority < -Question.ANY_COST || priority > Question.ANY_COST) {
            throw new BadInputException("priority is further from 0 than any path can cost");
        }
        if (switchCost < 0 || switchCost > Question.ANY_COST) {
            throw new BadInputException("switchCost is below 0, or more than any path can cost");
        }
    }

    public PoolTerms(String pool) {
        this(pool, 0, 0);
    }
}
