package dev.nearway.engine.matching;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.snap.Heading;
import dev.nearway.engine.snap.Segments;
import dev.nearway.engine.snap.Snapper;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the edges near a fix. Immutable: make one for a network, and share it between threads. */
public final class CandidateFinder {
    /** Edges this near to a fix are candidates, however near another is. */
    private static final double REACH_METRES = 32;

    /** Beside a fix that is far from any road, so are those up to this much farther than the snapper's choice. */
    private static final double MARGIN_METRES = 15;

    /** Seven decimals of a degree are good to a centimetre. */
    private static final double ON_ROAD_METRES = 0.02;

    private static final int MOST_CANDIDATES = 16;

    /** Where there are too many, an edge that runs against the heading counts as this much farther. */
    private static final double WRONG_WAY_METRES = 40;

    private static final Comparator<Candidate> LIKELIEST_FIRST = Comparator.<Candidate>comparingDouble(
                    candidate -> remoteness(candidate.distance(), candidate.agreement()))
            .thenComparingInt(Candidate::edge);

    private final Network network;
    private final Snapper snapper;
    private final Segments segments;
    private final TurnProbabilities turns;

    /** @param snapper of the same network */
    public CandidateFinder(Network network, Snapper snapper) {
        this.network = network;
        this.snapper = snapper;
        segments = snapper.segments();
        turns = new TurnProbabilities(network);
    }

    /** Null if no edge lies within {@code maxMetres}, which is just when the snapper finds none. */
    public @Nullable Candidates find(Fix fix, double maxMetres) {
        NearbyEdges nearby = new NearbyEdges(fix, true);
        nearby.look(Math.min(REACH_METRES, maxMetres));
        // Beside a road that runs its way, as nearly all fixes are, whatever the snapper would choose changes nothing
        // below.
        if (nearby.leastDistance > ON_ROAD_METRES && nearby.leastScore + MARGIN_METRES < REACH_METRES) {
            return nearby.candidates(maxMetres, false);
        }
        Location snapped = snap(fix, maxMetres);
        if (snapped == null) {
            return null;
        }
        if (!snapper.isWellConnected(snapped.edge())) {
            nearby = new NearbyEdges(fix, false);
            nearby.look(Math.min(REACH_METRES, maxMetres));
        }
        double distance = nearby.distanceTo(snapped.edge());
        if (distance <= ON_ROAD_METRES) {
            nearby.found.removeIf(candidate -> candidate.distance() > ON_ROAD_METRES);
        } else if (distance + MARGIN_METRES > REACH_METRES) {
            nearby.look(Math.min(nearby.distanceTo(point(snapped)) + MARGIN_METRES, maxMetres));
        }
        return nearby.candidates(maxMetres, distance <= ON_ROAD_METRES);
    }

    @Nullable
    Location snap(Fix fix, double maxMetres) {
        return snapper.snap(new Point(fix.x(), fix.y()), fix.heading(), maxMetres, false);
    }

    Point point(Location onEdge) {
        return segments.point(onEdge);
    }

    private static double remoteness(double distance, double agreement) {
        return distance + WRONG_WAY_METRES * (1 - agreement) / 2;
    }

    Network network() {
        return network;
    }

    TurnProbabilities turns() {
        return turns;
    }

    /** Each edge's nearest point. It works in metres, with the fix at the origin. */
    private final class NearbyEdges implements IntConsumer {
        private final List<Candidate> found = new ArrayList<>();
        private final Fix fix;
        private final boolean wantsConnected;
        private final double xScale;
        private final double yScale;
        private final double headingEast;
        private final double headingNorth;
        private double reach;

        // Over all that it has found: the distance, and the snapper's score.
        private double leastDistance = Double.POSITIVE_INFINITY;
        private double leastScore = Double.POSITIVE_INFINITY;

        NearbyEdges(Fix fix, boolean wantsConnected) {
            this.fix = fix;
            this.wantsConnected = wantsConnected;
            xScale = network.coordinates().xScale(fix.y());
            yScale = network.coordinates().yScale();
            Heading heading = Heading.of(fix.heading());
            headingEast = heading.east();
            headingNorth = heading.north();
        }

        Candidates candidates(double maxMetres, boolean isOnRoad) {
            if (found.size() > MOST_CANDIDATES) {
                found.sort(LIKELIEST_FIRST);
                found.subList(MOST_CANDIDATES, found.size()).clear();
            }
            return new Candidates(fix, xScale, maxMetres, isOnRoad, found);
        }

        void look(double metres) {
            reach = metres;
            snapper.forEachSegmentNear(fix.x(), fix.y(), xScale, metres, this);
        }

        /** Infinite if the edge has not been seen. */
        double distanceTo(int edge) {
            int index = indexOf(edge);
            return index < 0 ? Double.POSITIVE_INFINITY : found.get(index).distance();
        }

        double distanceTo(Point point) {
            return network.coordinates().distance(fix.x(), fix.y(), point.x(), point.y());
        }

        @Override
        public void accept(int segment) {
            double x = (segments.x1(segment) - fix.x()) * xScale;
            double y = (segments.y1(segment) - fix.y()) * yScale;
            double dx = (segments.x2(segment) - segments.x1(segment)) * xScale;
            double dy = (segments.y2(segment) - segments.y1(segment)) * yScale;
            double squared = dx * dx + dy * dy;
            double abreast = squared == 0 ? 0 : -(x * dx + y * dy) / squared;
            double share = Math.max(0, Math.min(1, abreast));
            double distanceSquared = (x + share * dx) * (x + share * dx) + (y + share * dy) * (y + share * dy);
            if (distanceSquared > reach * reach) {
                return;
            }
            int edge = segments.edge(segment);
            double from = segments.from(segment);
            double to = segments.to(segment);
            double distance = Math.sqrt(distanceSquared);
            double length = Math.sqrt(squared);
            double fraction = Math.max(0, Math.min(1, from + share * (to - from)));
            boolean isBeyondAnEnd = (abreast < 0 && from == 0) || (abreast > 1 && to >= 1);
            double beyond = isBeyondAnEnd ? (abreast - share) * length : 0;
            double across = Math.sqrt(Math.max(0, distanceSquared - beyond * beyond));
            double along = fraction * turns.metres(edge) + beyond;
            double cosine = squared == 0 ? 0 : (dx * headingEast + dy * headingNorth) / length;
            offer(edge, fraction, along, across, distance, fix.hasHeading() ? cosine : 1);
            int opposite = segments.opposite(segment);
            if (opposite != Network.NONE) {
                double back = turns.metres(edge) - along;
                offer(opposite, 1 - fraction, back, across, distance, fix.hasHeading() ? -cosine : 1);
            }
        }

        private void offer(int edge, double fraction, double along, double across, double distance, double agreement) {
            if (snapper.isWellConnected(edge) != wantsConnected
                    || (!wantsConnected && !network.timetables().isEverOpen(edge))) {
                return;
            }
            leastDistance = Math.min(leastDistance, distance);
            leastScore = Math.min(leastScore, distance + Snapper.wrongWayMetres(agreement));
            int index = indexOf(edge);
            if (index < 0) {
                found.add(new Candidate(edge, fraction, along, across, distance, agreement));
            } else if (remoteness(distance, agreement)
                    < remoteness(found.get(index).distance(), found.get(index).agreement())) {
                found.set(index, new Candidate(edge, fraction, along, across, distance, agreement));
            }
        }

        private int indexOf(int edge) {
            int index = found.size() - 1;
            while (index >= 0 && found.get(index).edge() != edge) {
                index--;
            }
            return index;
        }
    }
}
