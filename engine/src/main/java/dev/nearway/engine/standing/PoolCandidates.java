package dev.nearway.engine.standing;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.TopK;
import dev.nearway.engine.world.Target;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a query's pool of every change in its true answer, whatever its subscribers want to hear. */
final class PoolCandidates {
    private final String id;
    private final PoolTerms terms;
    private final Target target;
    private boolean isFirst;
    /** As {@link TopK#record} writes it. */
    private int @Nullable [] last;

    PoolCandidates(String id, StandingQuery.Pooled query, boolean isFirst) {
        this.id = id;
        this.isFirst = isFirst;
        terms = query.terms();
        target = query.question().target();
    }

    /** @param found null while the query's vehicle is absent */
    void offer(@Nullable TopK found, Consumer<Answer> out) {
        if (last == null || (found == null ? last[0] != 0 : !found.matches(last, true))) {
            last = found == null ? new int[1] : found.record(last, true);
            Neighbors listed =
                    found == null ? Neighbors.NONE : found.neighbors().first(Question.MOST_LISTED);
            out.accept(new Answer.Candidates(id, isFirst, terms, target, listed));
            isFirst = false;
        }
    }

    void forget() {
        last = null;
    }
}
