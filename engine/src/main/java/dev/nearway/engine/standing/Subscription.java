package dev.nearway.engine.standing;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerListener;
import dev.nearway.engine.model.Difference;
import dev.nearway.engine.search.Neighbors;

/** Tells a listener those answers of one query that are news. */
public final class Subscription {
    private final AnswerListener listener;
    private Neighbors last = Neighbors.NONE;

    public Subscription(AnswerListener listener) {
        this.listener = listener;
    }

    public void offer(Answer answer) {
        if (answer instanceof Answer.Splits route) {
            listener.onRoute(route);
        } else if (answer instanceof Answer.Assigned assignment) {
            listener.onAssignment(assignment);
        } else if (answer instanceof Answer.Gaps coverage) {
            listener.onCoverage(coverage);
        } else if (answer instanceof Answer.Nearest result && isNews(result)) {
            last = result.neighbors();
            listener.onResult(result);
        }
    }

    private boolean isNews(Answer.Nearest result) {
        return result.isSplitAfter(
                        last, Difference.between(last.ids(), result.neighbors().ids()))
                || result.isNewsWithoutSplitAfter(last);
    }
}
