package dev.nearway.engine.model;

import dev.nearway.engine.search.Question;
import java.util.Objects;

/** One question, asked at each of the places that a filter selects. */
public record QuestionAtPlaces(Question question, PlaceFilter over) {
    /** The same in every process, which the hash of an enum is not. */
    public int stableHash() {
        return Objects.hash(
                question.directedTarget().index(),
                question.k(),
                question.radius(),
                question.filter(),
                question.objectFilter(),
                over);
    }
}
