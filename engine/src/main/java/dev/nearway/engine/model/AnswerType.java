package dev.nearway.engine.model;

import java.util.Map;
import java.util.Optional;

/** The types of record that a query can have a newest one of. Each counts its own sequence, and ends on its own. */
public enum AnswerType {
    RESULT,
    ROUTE,
    ASSIGNMENT,
    COVERAGE;

    private static final Map<Class<? extends Answer>, AnswerType> BY_CLASS = Map.of(
            Answer.Nearest.class,
            RESULT,
            Answer.Splits.class,
            ROUTE,
            Answer.Assigned.class,
            ASSIGNMENT,
            Answer.Gaps.class,
            COVERAGE);

    /** Empty for what is no newest answer, such as an end. */
    public static Optional<AnswerType> of(Answer answer) {
        return Optional.ofNullable(BY_CLASS.get(answer.getClass()));
    }
}
