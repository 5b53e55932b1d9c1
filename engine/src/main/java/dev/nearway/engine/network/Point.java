package dev.nearway.engine.network;

/** Longitude and latitude, or planar coordinates. */
public record Point(double x, double y) {}
