package dev.nearway.engine.model;

import dev.nearway.engine.Internal;
import dev.nearway.engine.PublicApi;
import dev.nearway.engine.world.ObjectFilter;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.TagFilter;

/** Selects the places at which a question is asked: a query's {@code over}. */
@PublicApi
public record PlaceFilter(TagFilter tags, ObjectFilter objects) {
    public static final PlaceFilter ALL = new PlaceFilter(TagFilter.ANY);

    public PlaceFilter(TagFilter tags) {
        this(tags, ObjectFilter.ANY);
    }

    /** False for a free slot. */
    @Internal
    public boolean admits(ObjectTable places, int slot) {
        return places.isTaken(slot) && tags.admits(places.tags(slot)) && objects.admits(places, slot);
    }
}
