package dev.nearway.engine.network;

import dev.nearway.engine.PublicApi;

/** Longitude and latitude, or planar coordinates. */
@PublicApi
public record Point(double x, double y) {}
