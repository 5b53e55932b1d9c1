package dev.nearway.engine.model;

import dev.nearway.engine.PublicApi;

/** Hears what a subscriber to a standing query's topics would. */
@PublicApi
public interface AnswerListener {
    /** The whole answer of a query at a point, of one that follows a vehicle, or of a reverse one. */
    default void onResult(Answer.Nearest result) {}

    /** The whole answer of a route. A trip has both. */
    default void onRoute(Answer.Splits route) {}

    /** A pooled query's object, at first and whenever it gets another. */
    default void onAssignment(Answer.Assigned assignment) {}

    /** The whole answer of a coverage. */
    default void onCoverage(Answer.Gaps coverage) {}
}
