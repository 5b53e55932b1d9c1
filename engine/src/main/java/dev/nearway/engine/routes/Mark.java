package dev.nearway.engine.routes;

/** A point of a route: the index of a leg, and how far along it. */
public record Mark(int leg, double fraction) {
    public static final Mark START = new Mark(0, 0);
}
