package dev.nearway.engine.snap;

import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Network;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The straight pieces of all roads, filed by the squares that they pass through. */
final class SegmentGrid {
    /** Small enough for a fix to meet few segments; enlarged where a sparse map would need too many squares. */
    private static final double SMALLEST_SQUARE = 50;

    private static final int SQUARES_PER_SEGMENT = 4;

    private final Coordinates coordinates;
    private final double west;
    private final double south;
    private final double east;
    private final double north;
    private final double squareWidth;
    private final double squareHeight;

    /** Metres that no square's diagonal exceeds. */
    private final double diagonal;

    private final int columns;
    private final int rows;

    /** By square, and one more: where its segments start in {@link #filed}. */
    private final int[] first;

    private final int[] filed;

    SegmentGrid(Coordinates coordinates, Segments segments) {
        this.coordinates = coordinates;
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        for (int segment = 0; segment < segments.count(); segment++) {
            xs.accept(segments.x1(segment));
            xs.accept(segments.x2(segment));
            ys.accept(segments.y1(segment));
            ys.accept(segments.y2(segment));
        }
        west = xs.getMin();
        east = xs.getMax();
        south = ys.getMin();
        north = ys.getMax();
        double xScale = coordinates.xScale((south + north) / 2);
        double width = (east - west) * xScale;
        double height = (north - south) * coordinates.yScale();
        double squares = (double) SQUARES_PER_SEGMENT * segments.count();
        double side =
                Math.max(SMALLEST_SQUARE, Math.max(Math.sqrt(width * height / squares), (width + height) / squares));
        squareWidth = side / xScale;
        squareHeight = side / coordinates.yScale();
        double nearestToEquator = Math.max(south, Math.min(north, 0));
        diagonal = Math.hypot(side, squareWidth * coordinates.xScale(nearestToEquator)) + 1;
        columns = (int) (width / side) + 1;
        rows = (int) (height / side) + 1;

        first = new int[columns * rows + 1];
        for (int segment = 0; segment < segments.count(); segment++) {
            forEachSquare(segments, segment, square -> first[square + 1]++);
        }
        Arrays.parallelPrefix(first, Integer::sum);
        int[] next = first.clone();
        filed = new int[first[first.length - 1]];
        IntStream.range(0, segments.count())
                .forEach(segment -> forEachSquare(segments, segment, square -> filed[next[square]++] = segment));
    }

    /** Row by row, the squares between where the segment enters the row and where it leaves. */
    private void forEachSquare(Segments segments, int segment, IntConsumer action) {
        double x1 = segments.x1(segment);
        double y1 = segments.y1(segment);
        double x2 = segments.x2(segment);
        double y2 = segments.y2(segment);
        for (int row = row(Math.min(y1, y2)); row <= row(Math.max(y1, y2)); row++) {
            double enters = y1 == y2 ? 0 : within01((south + row * squareHeight - y1) / (y2 - y1));
            double leaves = y1 == y2 ? 1 : within01((south + (row + 1) * squareHeight - y1) / (y2 - y1));
            int one = column(x1 + enters * (x2 - x1));
            int other = column(x1 + leaves * (x2 - x1));
            for (int column = Math.min(one, other); column <= Math.max(one, other); column++) {
                action.accept(row * columns + column);
            }
        }
    }

    /** Gives every segment within {@code metres} of the point, some more than once, and some that are farther.
     *
     * @param xScale metres in a unit of x there
     */
    void forEachNear(double x, double y, double xScale, double metres, IntConsumer action) {
        anyNear(x, y, xScale, metres, segment -> {
            action.accept(segment);
            return false;
        });
    }

    /** Whether one of those passes the test. */
    boolean anyNear(double x, double y, double xScale, double metres, IntPredicate test) {
        double dx = metres / xScale;
        double dy = metres / coordinates.yScale();
        if (x + dx < west || x - dx > east || y + dy < south || y - dy > north) {
            return false;
        }
        int firstColumn = column(x - dx);
        int lastColumn = column(x + dx);
        for (int row = row(y - dy); row <= row(y + dy); row++) {
            for (int i = first[row * columns + firstColumn]; i < first[row * columns + lastColumn + 1]; i++) {
                if (test.test(filed[i])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The point's square, if all of that lies within {@code metres} of it, and else -1. */
    int squareWithin(double x, double y, double metres) {
        return diagonal <= metres && spans(x, y) ? row(y) * columns + column(x) : -1;
    }

    /** By square: the greatest value of its segments, or {@link Network#NONE}. */
    int[] bySquare(IntUnaryOperator ofSegment) {
        int[] values = new int[columns * rows];
        Arrays.fill(values, Network.NONE);
        for (int square = 0; square < values.length; square++) {
            for (int i = first[square]; i < first[square + 1]; i++) {
                values[square] = Math.max(values[square], ofSegment.applyAsInt(filed[i]));
            }
        }
        return values;
    }

    boolean spans(double x, double y) {
        return x >= west && x <= east && y >= south && y <= north;
    }

    private int column(double x) {
        return Math.max(0, Math.min(columns - 1, (int) ((x - west) / squareWidth)));
    }

    private int row(double y) {
        return Math.max(0, Math.min(rows - 1, (int) ((y - south) / squareHeight)));
    }

    static double within01(double share) {
        return Math.max(0, Math.min(1, share));
    }
}
