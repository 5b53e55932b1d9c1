package dev.nearway.simulator;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.Shape;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A generated city: a bent grid that a river cuts in two. Avenues, some of them fast, frame districts of streets.
 *
 * <p>Every junction reaches every other by construction. The frame is two-way, a district's streets of one direction
 * all run through to it, and a turn is banned only where a driver can make up for it at the next junction.
 */
public final class City {
    public static final int MIN_VERTICES = 16;
    public static final int MAX_VERTICES = 2_000_000;

    /** In the Atlantic, where no real street shows through on a map. */
    private static final Point ORIGIN = new Point(-35, 40);

    private static final double RIVER_METRES = 250;
    private static final double ONE_WAY_SHARE = 0.4;
    private static final double CROSS_STREET_SHARE = 0.45;
    private static final double BENT_SHARE = 0.15;
    private static final double BAN_SHARE = 0.15;

    // Compass directions count anticlockwise, so that the next one is a left turn.
    private static final int EAST = 0;
    private static final int NORTH = 1;

    private final NetworkBuilder builder = new NetworkBuilder(Coordinates.GEOGRAPHIC, Metric.TIME);
    private final SplittableRandom random;
    private final int vertices;
    private final Line[] columns;
    private final Line[] rows;

    /** The row on the river's north bank. */
    private final int northBank;

    /** By vertex: metres east and north of the origin. */
    private final Point[] spots;

    /** By compass direction and vertex: the edge that leaves that way, or {@link Network#NONE}. */
    private final int[][] leaving;

    private int roadCount;

    private City(int vertices, long seed) {
        this.vertices = vertices;
        random = new SplittableRandom(seed);
        int width = (int) Math.sqrt(vertices);
        int height = vertices / width;
        northBank = height / 2;
        columns = lines(width, Network.NONE);
        rows = lines(height, northBank);
        spots = new Point[vertices];
        leaving = new int[4][vertices];
        Arrays.stream(leaving).forEach(edges -> Arrays.fill(edges, Network.NONE));
    }

    /** A city of exactly this many vertices, with costs in seconds. */
    public static Network generate(int vertices, long seed) {
        if (vertices < MIN_VERTICES || vertices > MAX_VERTICES) {
            throw new BadInputException(
                    "a city has from " + MIN_VERTICES + " to " + MAX_VERTICES + " vertices, not " + vertices);
        }
        City city = new City(vertices, seed);
        city.addJunctions();
        city.addRoads();
        city.banLeftTurns();
        return city.builder.build();
    }

    /** The outermost lines are never streets, nor are those on the river's banks. */
    private Line[] lines(int count, int farBank) {
        Line[] lines = new Line[count];
        double metres = 0;
        int district = -1;
        int nextAvenue = 0;
        for (int i = 0; i < count; i++) {
            metres += i == farBank ? RIVER_METRES : random.nextDouble(70, 150);
            Road road = Road.STREET;
            if (i == nextAvenue || i == count - 1 || i == farBank || i == farBank - 1) {
                district++;
                road = district % 5 == 2 ? Road.EXPRESSWAY : Road.AVENUE;
                nextAvenue = i + random.nextInt(5, 10);
            }
            lines[i] = new Line(metres, road, district, random.nextLong());
        }
        return lines;
    }

    private void addJunctions() {
        double phase = random.nextDouble(2 * Math.PI);
        for (int vertex = 0; vertex < vertices; vertex++) {
            int row = vertex / columns.length;
            double x = columns[vertex % columns.length].metres + random.nextDouble(-18, 18);
            double y = (row < rows.length ? rows[row].metres : rows[row - 1].metres + 80) + random.nextDouble(-18, 18);
            // Two shears bend the grid and the river, and cannot fold them.
            x += 150 * StrictMath.sin(y / 700 + phase);
            y += 300 * StrictMath.sin(x / 900 - phase);
            spots[vertex] = new Point(x, y);
            Point point = onGlobe(x, y);
            builder.addVertex("n" + vertex, point.x(), point.y());
        }
    }

    private void addRoads() {
        int width = columns.length;
        for (int vertex = 0; vertex < width * rows.length; vertex++) {
            int column = vertex % width;
            int row = vertex / width;
            if (column + 1 < width) {
                addStretch(vertex, EAST, rows[row], columns[column]);
            }
            if (row + 1 == northBank) {
                if (column == 0 || column == width - 1 || columns[column].road == Road.EXPRESSWAY) {
                    addRoad(vertex, NORTH, columns[column].road, true);
                }
            } else if (row + 1 < rows.length) {
                addStretch(vertex, NORTH, columns[column], rows[row]);
            } else if (vertex + width < vertices) {
                // The vertices that do not fill a row end blind alleys.
                addRoad(vertex, NORTH, Road.STREET, true);
            }
        }
    }

    /** Joins a vertex to the next on the line {@code along}, unless the district's plan leaves a gap there. */
    private void addStretch(int vertex, int direction, Line along, Line across) {
        if (along.road != Road.STREET) {
            addRoad(vertex, direction, along.road, true);
            return;
        }
        boolean runsThrough = (along.district + across.district) % 2 == direction;
        if (!runsThrough && random.nextDouble() >= CROSS_STREET_SHARE) {
            return;
        }
        // One draw for all of a street within a district, or its one-way stretches could meet head on.
        double draw = new SplittableRandom(along.seed + across.district).nextDouble();
        if (draw < ONE_WAY_SHARE / 2) {
            addRoad(neighbor(vertex, direction), direction + 2, Road.STREET, false);
        } else {
            addRoad(vertex, direction, Road.STREET, draw >= ONE_WAY_SHARE);
        }
    }

    private void addRoad(int from, int direction, Road road, boolean isTwoWay) {
        int to = neighbor(from, direction);
        Point start = spots[from];
        double east = spots[to].x() - start.x();
        double north = spots[to].y() - start.y();
        double bulge = road == Road.STREET && random.nextDouble() < BENT_SHARE ? random.nextDouble(-0.15, 0.15) : 0;
        Shape shape = Shape.STRAIGHT;
        if (bulge != 0) {
            Point bend = onGlobe(start.x() + east / 2 - bulge * north, start.y() + north / 2 + bulge * east);
            shape = Shape.of(bend.x(), bend.y());
        }
        double metres = Math.sqrt((east * east + north * north) * (1 + 4 * bulge * bulge));
        double seconds = metres / (road.kilometresPerHour / 3.6) * random.nextDouble(1, 1.15);
        int edge = builder.addEdge("e" + roadCount++, from, to, seconds, shape);
        leaving[direction][from] = edge;
        if (isTwoWay) {
            leaving[(direction + 2) % 4][to] = builder.addOpposite(edge, seconds);
        }
    }

    private void banLeftTurns() {
        for (int vertex = 0; vertex < columns.length * rows.length; vertex++) {
            int ahead = random.nextInt(4);
            Line line = ahead % 2 == EAST ? rows[vertex / columns.length] : columns[vertex % columns.length];
            int left = leaving[(ahead + 1) % 4][vertex];
            int behind = (ahead + 2) % 4;
            if (line.road != Road.STREET
                    && left != Network.NONE
                    && leaving[ahead][vertex] != Network.NONE
                    && leaving[behind][vertex] != Network.NONE
                    && random.nextDouble() < BAN_SHARE) {
                builder.banTurn(leaving[ahead][neighbor(vertex, behind)], left);
            }
        }
    }

    private int neighbor(int vertex, int direction) {
        int stride = direction % 2 == EAST ? 1 : columns.length;
        return direction <= NORTH ? vertex + stride : vertex - stride;
    }

    private static Point onGlobe(double east, double north) {
        double lat = ORIGIN.y() + north / Coordinates.GEOGRAPHIC.yScale();
        double lon = ORIGIN.x() + east / Coordinates.GEOGRAPHIC.xScale(lat);
        return new Point(Math.rint(lon * 1e7) / 1e7, Math.rint(lat * 1e7) / 1e7);
    }

    private enum Road {
        STREET(30),
        AVENUE(50),
        EXPRESSWAY(80);

        private final double kilometresPerHour;

        Road(double kilometresPerHour) {
            this.kilometresPerHour = kilometresPerHour;
        }
    }

    /**
     * A row or a column of the grid.
     *
     * @param district counts the avenues and expressways up to and including this line
     * @param seed decides where the line is one-way
     */
    private record Line(double metres, Road road, int district, long seed) {}
}
