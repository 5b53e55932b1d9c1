package dev.nearway.engine.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Orders points along a Hilbert curve, so that vertices near each other on the map are near each other in memory. */
final class HilbertOrder {
    private static final int SIDE = 1 << 15;

    private HilbertOrder() {}

    /** The points' numbers in the curve's order. {@code xy} holds x and y of each point in turn. */
    static int[] of(double[] xy) {
        int[] column = gridLines(xy, 0);
        int[] row = gridLines(xy, 1);
        return IntStream.range(0, column.length)
                .mapToLong(point -> (long) position(column[point], row[point]) << 32 | point)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    private static int[] gridLines(double[] xy, int axis) {
        double[] values = IntStream.range(0, xy.length / 2)
                .mapToDouble(point -> xy[2 * point + axis])
                .toArray();
        double least = Arrays.stream(values).min().orElse(0);
        double span = Math.max(Arrays.stream(values).max().orElse(0) - least, Double.MIN_NORMAL);
        return Arrays.stream(values)
                .mapToInt(value -> (int) ((value - least) / span * (SIDE - 1)))
                .toArray();
    }

    private static int position(int column, int row) {
        int x = column;
        int y = row;
        int position = 0;
        for (int half = SIDE / 2; half > 0; half /= 2) {
            boolean east = (x & half) != 0;
            boolean north = (y & half) != 0;
            position = 4 * position + (east ? (north ? 2 : 3) : (north ? 1 : 0));
            if (!north) {
                // The southern quadrants hold the curve mirrored in one diagonal or the other.
                int mirroredX = east ? ~y : y;
                y = east ? ~x : x;
                x = mirroredX;
            }
        }
        return position;
    }
}
