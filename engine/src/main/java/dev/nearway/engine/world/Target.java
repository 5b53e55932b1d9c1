package dev.nearway.engine.world;

import dev.nearway.engine.PublicApi;

/** The two kinds of object. The order is part of the state format. */
@PublicApi
public enum Target {
    VEHICLES,
    PLACES
}
