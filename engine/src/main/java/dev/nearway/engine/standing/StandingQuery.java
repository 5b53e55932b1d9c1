package dev.nearway.engine.standing;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.Question;
import org.jspecify.annotations.Nullable;

/** A question, asked from a fixed point ({@code at}) or from wherever a vehicle is. */
public record StandingQuery(
        Question question, @Nullable Location at, @Nullable String vehicle, Reporting reporting) {
    public static StandingQuery at(Location at, Question question) {
        return new StandingQuery(question, at, null, Reporting.DEFAULT);
    }

    public static StandingQuery following(String vehicle, Question question) {
        return new StandingQuery(question, null, vehicle, Reporting.DEFAULT);
    }
}
