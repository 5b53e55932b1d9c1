package dev.nearway.engine.matching;

import static dev.nearway.engine.matching.Projection.ON_ROAD_METRES;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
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
    static final double REACH_METRES = 32;

    /** Beside a fix that is far from any road, so are those up to this much farther than the snapper's choice. */
    private static final double MARGIN_METRES = 15;

    private static final int MOST_CANDIDATES = 16;

    /** Where there are too many, an edge that runs against the heading counts as this much farther. */
    private static final double WRONG_WAY_METRES = 40;

    private static final Comparator<Candidate> LIKELIEST_FIRST =
            Comparator.comparingDouble(CandidateFinder::remoteness).thenComparingInt(Candidate::edge);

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
    @Nullable
    Candidates find(Projection projection, double maxMetres) {
        NearbyEdges nearby = new NearbyEdges(projection, true);
        nearby.look(Math.min(REACH_METRES, maxMetres));
        // Beside a road that runs its way, whatever the snapper would choose changes nothing below.
        if (nearby.leastDistance > ON_ROAD_METRES && nearby.leastScore + MARGIN_METRES < REACH_METRES) {
            return nearby.candidates(false);
        }
        Location snapped = snap(projection.fix, maxMetres);
        if (snapped == null) {
            return null;
        }
        if (!snapper.isWellConnected(snapped.edge())) {
            nearby = new NearbyEdges(projection, false);
            nearby.look(Math.min(REACH_METRES, maxMetres));
        }
        double distance = nearby.distanceTo(snapped.edge());
        if (distance <= ON_ROAD_METRES) {
            nearby.found.removeIf(candidate -> candidate.distance() > ON_ROAD_METRES);
        } else if (distance + MARGIN_METRES > REACH_METRES) {
            nearby.look(Math.min(nearby.distanceTo(point(snapped)) + MARGIN_METRES, maxMetres));
        }
        return nearby.candidates(distance <= ON_ROAD_METRES);
    }

    Projection project(Fix fix) {
        return new Projection(fix, network.coordinates(), segments, turns);
    }

    /** Whether the fix lies on any road, to within rounding. */
    boolean isOnAnyRoad(Projection projection) {
        return snapper.hasSegmentNear(
                projection.fix.x(),
                projection.fix.y(),
                projection.xScale,
                ON_ROAD_METRES,
                segment -> projection.squaredDistance(segment) <= ON_ROAD_METRES * ON_ROAD_METRES);
    }

    boolean isWellConnected(int edge) {
        return snapper.isWellConnected(edge);
    }

    @Nullable
    Location snap(Fix fix, double maxMetres) {
        return snapper.snap(new Point(fix.x(), fix.y()), fix.heading(), maxMetres, false);
    }

    Point point(Location onEdge) {
        return segments.point(onEdge);
    }

    private static double remoteness(Candidate candidate) {
        return candidate.distance() + WRONG_WAY_METRES * (1 - candidate.agreement()) / 2;
    }

    Network network() {
        return network;
    }

    TurnProbabilities turns() {
        return turns;
    }

    /** Each edge's nearest point. */
    private final class NearbyEdges implements IntConsumer {
        private final List<Candidate> found = new ArrayList<>();
        private final Projection projection;
        private final boolean wantsConnected;
        private double reach;

        // Over all that it has found: the distance, and the snapper's score.
        private double leastDistance = Double.POSITIVE_INFINITY;
        private double leastScore = Double.POSITIVE_INFINITY;

        NearbyEdges(Projection projection, boolean wantsConnected) {
            this.projection = projection;
            this.wantsConnected = wantsConnected;
        }

        Candidates candidates(boolean isOnRoad) {
            if (found.size() > MOST_CANDIDATES) {
                found.sort(LIKELIEST_FIRST);
                found.subList(MOST_CANDIDATES, found.size()).clear();
            }
            return new Candidates(projection, isOnRoad, found);
        }

        void look(double metres) {
            reach = metres;
            snapper.forEachSegmentNear(projection.fix.x(), projection.fix.y(), projection.xScale, metres, this);
        }

        /** Infinite if the edge has not been seen. */
        double distanceTo(int edge) {
            int index = indexOf(edge);
            return index < 0 ? Double.POSITIVE_INFINITY : found.get(index).distance();
        }

        double distanceTo(Point point) {
            return projection.metresFrom(point.x(), point.y());
        }

        @Override
        public void accept(int segment) {
            double squared = projection.squaredDistance(segment);
            if (squared <= reach * reach) {
                offer(segment, segments.edge(segment), squared);
                if (segments.opposite(segment) != Network.NONE) {
                    offer(segment, segments.opposite(segment), squared);
                }
            }
        }

        private void offer(int segment, int edge, double squaredDistance) {
            if (snapper.isWellConnected(edge) != wantsConnected
                    || (!wantsConnected && !network.timetables().isEverOpen(edge))) {
                return;
            }
            Candidate offered = projection.onto(segment, edge, squaredDistance);
            leastDistance = Math.min(leastDistance, offered.distance());
            leastScore = Math.min(leastScore, offered.distance() + Snapper.wrongWayMetres(offered.agreement()));
            int index = indexOf(edge);
            if (index < 0) {
                found.add(offered);
            } else if (remoteness(offered) < remoteness(found.get(index))) {
                found.set(index, offered);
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
