package dev.nearway.engine.snap;

import dev.nearway.engine.Internal;
import dev.nearway.engine.PublicApi;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.RoadEnvironment;
import dev.nearway.engine.network.Timetables;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts a fix on the edge that explains it best: a near one that runs the way it is heading. Within reach, an edge that
 * is connected to the rest of the map beats any that is not. Immutable, and the same fix always gives the same point.
 */
@PublicApi
public final class Snapper {
    /** An edge that runs against the heading counts as this many metres farther; one at right angles, half of it. */
    private static final double WRONG_WAY_METRES = 60;

    /** Most fixes are settled within this distance, with a look at a square or two. */
    private static final double FIRST_LOOK_METRES = 20;

    /** For a stop, a motorway counts as this many metres farther, as does a road that is open only at times. */
    private static final double NO_STOPPING_METRES = 50;

    /** For a stop, a tunnel or a ferry loses to any other road within reach. */
    private static final double OUT_OF_REACH_METRES = 1e7;

    private final Network network;
    private final Segments segments;
    private final SegmentGrid grid;
    /** By square of the grid: an edge that passes through it and is ever open, or {@link Network#NONE}. */
    private final int[] edgeOfSquare;

    private final BitSet wellConnected = new BitSet();
    private final BitSet neverOpen = new BitSet();
    private final BitSet noStopping = new BitSet();
    private final BitSet outOfReach = new BitSet();

    public Snapper(Network network) {
        this.network = network;
        Components components = new Components(network);

        for (int edge = 0; edge < network.edgeCount(); edge++) {
            wellConnected.set(edge, components.isWellConnected(edge));
            neverOpen.set(edge, !network.timetables().isEverOpen(edge));
            RoadEnvironment environment = network.environment(edge);
            noStopping.set(
                    edge,
                    environment == RoadEnvironment.MOTORWAY
                            || network.costIn(edge, Timetables.USUALLY) == Network.CLOSED);
            outOfReach.set(edge, environment == RoadEnvironment.TUNNEL || environment == RoadEnvironment.FERRY);
        }
        segments = new Segments(network);
        grid = new SegmentGrid(network.coordinates(), segments);
        edgeOfSquare =
                grid.bySquare(segment -> neverOpen.get(segments.edge(segment)) ? Network.NONE : segments.edge(segment));
    }

    /**
     * Null if no edge lies within {@code maxMetres}.
     *
     * @param heading degrees clockwise from north, or NaN if unknown
     */
    public @Nullable Location snap(Point fix, double heading, double maxMetres, boolean directed) {
        return snap(new Match(fix, heading, maxMetres, false), directed);
    }

    /** The same for a pickup or a place, which keeps off motorways, tunnels and ferries where a street is near. */
    public @Nullable Location snapStop(Point stop, double heading, double maxMetres, boolean directed) {
        return snap(new Match(stop, heading, maxMetres, true), directed);
    }

    private @Nullable Location snap(Match match, boolean directed) {
        Point fix = match.fix;
        double maxMetres = match.maxMetres;
        grid.forEachNear(fix.x(), fix.y(), match.xScale, Math.min(FIRST_LOOK_METRES, maxMetres), match);
        // No edge scores better than its distance, so only those nearer than the best score can still win.
        double rivals = match.isConnected ? Math.min(match.score, maxMetres) : maxMetres;
        if (rivals > FIRST_LOOK_METRES) {
            grid.forEachNear(fix.x(), fix.y(), match.xScale, rivals, match);
        }
        return match.edge == Network.NONE ? null : Location.onEdge(match.edge, match.fraction, directed);
    }

    /** What a way that runs at this angle to the heading, given by its cosine, counts as farther. */
    @Internal
    public static double wrongWayMetres(double agreement) {
        return WRONG_WAY_METRES * Math.max(0, 1 - agreement) / 2;
    }

    @Internal
    public Segments segments() {
        return segments;
    }

    /** Whether the point lies in the rectangle that the roads span. */
    public boolean spans(Point point) {
        return grid.spans(point.x(), point.y());
    }

    /** Whether the edge is connected to the rest of the map, and so beats any that is not. */
    @Internal
    public boolean isWellConnected(int edge) {
        return wellConnected.get(edge);
    }

    /**
     * Visits each of the {@link #segments} within {@code metres} of the point, some more than once, and some that are farther.
     *
     * @param xScale metres in a unit of x there
     */
    @Internal
    public void forEachSegmentNear(double x, double y, double xScale, double metres, IntConsumer visitor) {
        grid.forEachNear(x, y, xScale, metres, visitor);
    }

    /** Whether one of those passes the test. */
    @Internal
    public boolean hasSegmentNear(double x, double y, double xScale, double metres, IntPredicate test) {
        return grid.anyNear(x, y, xScale, metres, test);
    }

    /** An edge that is open at some time and surely within {@code maxMetres}, or {@link Network#NONE} if a glance finds none. */
    @Internal
    public int someEdgeNear(double x, double y, double maxMetres) {
        int square = grid.squareWithin(x, y, maxMetres);
        return square < 0 ? Network.NONE : edgeOfSquare[square];
    }

    /** The best explanation of one fix so far. It works in metres, with the fix at the origin. */
    private final class Match implements IntConsumer {
        private final Point fix;
        private final double maxMetres;
        private final boolean isStop;
        private final double xScale;
        private final double yScale;
        private final double headingEast;
        private final double headingNorth;

        private int edge = Network.NONE;
        private double fraction;
        private double score = Double.POSITIVE_INFINITY;
        private boolean isConnected;

        Match(Point fix, double heading, double maxMetres, boolean isStop) {
            this.isStop = isStop;
            this.fix = fix;
            this.maxMetres = maxMetres;
            xScale = network.coordinates().xScale(fix.y());
            yScale = network.coordinates().yScale();
            Heading way = Heading.of(heading);
            headingEast = way.east();
            headingNorth = way.north();
        }

        @Override
        public void accept(int segment) {
            double x = (segments.x1(segment) - fix.x()) * xScale;
            double y = (segments.y1(segment) - fix.y()) * yScale;
            double dx = (segments.x2(segment) - segments.x1(segment)) * xScale;
            double dy = (segments.y2(segment) - segments.y1(segment)) * yScale;
            double squared = dx * dx + dy * dy;
            double share = squared == 0 ? 0 : SegmentGrid.within01(-(x * dx + y * dy) / squared);
            double distance = Math.sqrt((x + share * dx) * (x + share * dx) + (y + share * dy) * (y + share * dy));
            if (distance > maxMetres || (isConnected && distance > score)) {
                return;
            }
            double along = segments.from(segment) + share * (segments.to(segment) - segments.from(segment));
            double agreement = squared == 0 ? 0 : (dx * headingEast + dy * headingNorth) / Math.sqrt(squared);
            consider(segments.edge(segment), along, distance + penalty(agreement));
            int opposite = segments.opposite(segment);
            if (opposite != Network.NONE) {
                consider(opposite, 1 - along, distance + penalty(-agreement));
            }
        }

        /** {@code agreement} is the cosine of the angle between the heading and the edge. */
        private double penalty(double agreement) {
            return Double.isNaN(headingEast) ? 0 : wrongWayMetres(agreement);
        }

        private double stopPenalty(int candidate) {
            return outOfReach.get(candidate) ? OUT_OF_REACH_METRES : noStopping.get(candidate) ? NO_STOPPING_METRES : 0;
        }

        private void consider(int candidate, double along, double metres) {
            if (neverOpen.get(candidate)) {
                return;
            }
            double candidateScore = isStop ? metres + stopPenalty(candidate) : metres;
            boolean connected = wellConnected.get(candidate);
            boolean wins = connected == isConnected
                    ? candidateScore < score || (candidateScore == score && candidate < edge)
                    : connected;
            if (wins) {
                edge = candidate;
                fraction = SegmentGrid.within01(along);
                score = candidateScore;
                isConnected = connected;
            }
        }
    }
}
