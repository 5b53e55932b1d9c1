package dev.nearway.engine.matching;

import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.snap.Heading;
import dev.nearway.engine.snap.Segments;
import org.jspecify.annotations.Nullable;

/** Drops a fix onto segments. It works in metres, with the fix at the origin. */
final class Projection {
    /** Seven decimals of a degree are good to a centimetre. */
    static final double ON_ROAD_METRES = 0.02;

    final Fix fix;

    /** Metres in a unit of x at the fix. */
    final double xScale;

    private final double yScale;
    private final double headingEast;
    private final double headingNorth;
    private final Segments segments;
    private final TurnProbabilities turns;

    Projection(Fix fix, Coordinates coordinates, Segments segments, TurnProbabilities turns) {
        this.fix = fix;
        this.segments = segments;
        this.turns = turns;
        yScale = coordinates.yScale();
        // The northward part of a heading is its cosine.
        xScale = coordinates == Coordinates.PLANAR
                ? 1
                : yScale * Heading.of(fix.y()).north();
        Heading heading = Heading.of(fix.heading());
        headingEast = heading.east();
        headingNorth = heading.north();
    }

    /** In a straight line. */
    double metresFrom(double x, double y) {
        double east = (x - fix.x()) * xScale;
        double north = (y - fix.y()) * yScale;
        return Math.sqrt(east * east + north * north);
    }

    double squaredDistance(int segment) {
        double x = (segments.x1(segment) - fix.x()) * xScale;
        double y = (segments.y1(segment) - fix.y()) * yScale;
        double dx = (segments.x2(segment) - segments.x1(segment)) * xScale;
        double dy = (segments.y2(segment) - segments.y1(segment)) * yScale;
        double ahead = -(x * dx + y * dy);
        double squared = dx * dx + dy * dy;
        double share = ahead <= 0 ? 0 : ahead >= squared ? 1 : ahead / squared;
        return (x + share * dx) * (x + share * dx) + (y + share * dy) * (y + share * dy);
    }

    /** @param edge the segment's, or the opposite one */
    Candidate onto(int segment, int edge, double squaredDistance) {
        double x = (segments.x1(segment) - fix.x()) * xScale;
        double y = (segments.y1(segment) - fix.y()) * yScale;
        double dx = (segments.x2(segment) - segments.x1(segment)) * xScale;
        double dy = (segments.y2(segment) - segments.y1(segment)) * yScale;
        double length = Math.sqrt(dx * dx + dy * dy);
        double abreast = length == 0 ? 0 : -(x * dx + y * dy) / (dx * dx + dy * dy);
        double share = Math.max(0, Math.min(1, abreast));
        double from = segments.from(segment);
        double to = segments.to(segment);
        double fraction = Math.max(0, Math.min(1, from + share * (to - from)));
        boolean isBeyondAnEnd = (abreast < 0 && from == 0) || (abreast > 1 && to >= 1);
        double beyond = isBeyondAnEnd ? (abreast - share) * length : 0;
        double across = Math.sqrt(Math.max(0, squaredDistance - beyond * beyond));
        double metres = turns.metres(segments.edge(segment));
        double along = fraction * metres + beyond;
        double cosine = length == 0 ? 0 : (dx * headingEast + dy * headingNorth) / length;
        boolean isOwn = edge == segments.edge(segment);
        return new Candidate(
                edge,
                isOwn ? fraction : 1 - fraction,
                isOwn ? along : metres - along,
                across,
                Math.sqrt(squaredDistance),
                !fix.hasHeading() ? 1 : isOwn ? cosine : -cosine);
    }

    /** The edge's nearest point, or null if it is farther than so many metres. */
    @Nullable
    Candidate ontoEdge(int edge, int opposite, double reach) {
        int drawn = opposite != Network.NONE && opposite < edge ? opposite : edge;
        int nearest = -1;
        double least = reach * reach;
        for (int segment = segments.first(drawn); segment < segments.first(drawn + 1); segment++) {
            double squared = squaredDistance(segment);
            if (squared < least) {
                nearest = segment;
                least = squared;
            }
        }
        return nearest < 0 ? null : onto(nearest, edge, least);
    }
}
