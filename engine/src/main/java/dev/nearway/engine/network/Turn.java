package dev.nearway.engine.network;

/** From the end of one edge into another. */
public record Turn(int from, int to) {
    static Turn unpack(long packed) {
        return new Turn((int) (packed >>> 32), (int) packed);
    }

    long pack() {
        return (long) from << 32 | to;
    }
}
