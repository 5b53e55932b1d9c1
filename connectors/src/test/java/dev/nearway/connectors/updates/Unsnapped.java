package dev.nearway.connectors.updates;

import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Location;

/** The shortcut does not snap a fix, so that is left out where it is compared with the resolver. */
public final class Unsnapped {
    private Unsnapped() {}

    public static Update of(Update update) {
        if (!(update instanceof Update.PutObject put) || put.fix() == null) {
            return update;
        }
        Location anywhere = Location.onEdge(0, 0, put.location().directed());
        return new Update.PutObject(
                put.time(), put.target(), put.id(), anywhere, put.tags(), put.attributes(), put.expires(), put.fix());
    }
}
