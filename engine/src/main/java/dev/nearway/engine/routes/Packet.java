package dev.nearway.engine.routes;

import dev.nearway.engine.reach.Footprint;

/** Something that the {@link RouteCache} holds: the paper's info-packet. */
interface Packet {
    /** A packet's headers, key, footprint and entry in the cache, in bytes. */
    int OVERHEAD = 224;

    Footprint footprint();

    /** An estimate of the memory that it takes. */
    long bytes();
}
