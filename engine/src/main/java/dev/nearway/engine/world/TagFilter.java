package dev.nearway.engine.world;

import dev.nearway.engine.PublicApi;

/** Admits objects that have all of {@code allOf} and, unless it is empty, one of {@code anyOf}. */
@PublicApi
public record TagFilter(Tags anyOf, Tags allOf) {
    public static final TagFilter ANY = new TagFilter(Tags.NONE, Tags.NONE);

    public boolean admits(Tags tags) {
        return (allOf.isEmpty() || tags.hasAll(allOf)) && (anyOf.isEmpty() || tags.hasAny(anyOf));
    }
}
