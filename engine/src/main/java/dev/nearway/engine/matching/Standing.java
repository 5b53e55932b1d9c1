package dev.nearway.engine.matching;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.snap.Junctions;

/**
 * Where a vehicle is said to be. While its fixes only jitter, that is where it came to stand: a metre's drift past a
 * pickup on a one-way street would otherwise cost a lap, and the next fix take it back.
 *
 * @param at on an edge
 * @param junction the vertex on which that lies, or {@link Network#NONE}
 * @param fixes how many more fixes it has stayed there for, up to {@link #SETTLED}
 * @param hasMoved whether it has been anywhere else
 */
record Standing(Location at, int junction, int fixes, boolean hasMoved) {
    /** After so many fixes it is not just slow. */
    private static final int SETTLED = 3;

    // It stays while it is matched within so many metres.
    private static final double AT_FIRST = 6;
    private static final double ONCE_SETTLED = 12;

    static Standing first(Location matched, CandidateFinder map) {
        return new Standing(matched, at(matched, 0, map).junction, 0, false);
    }

    private static Standing at(Location matched, int fixes, CandidateFinder map) {
        return new Standing(
                matched, Junctions.under(matched, map.turns().metres(matched.edge()), map.network()), fixes, true);
    }

    /** @param isOnRoad whether the fix lay on the road itself, as those do that have no noise */
    Standing next(Location matched, boolean isOnRoad, CandidateFinder map) {
        Network network = map.network();
        boolean isSettled = fixes == SETTLED;
        if (!isNear(matched, map)) {
            return at(matched, 0, map);
        }
        if (isOnRoad && !isSettled) {
            // A step back on a one-way street shows that there is noise after all.
            boolean isBack = matched.edge() == at.edge()
                    && matched.fraction() < at.fraction()
                    && network.opposite(at.edge()) == Network.NONE;
            return at(matched, isBack ? SETTLED : 0, map);
        }
        boolean isAcross = matched.edge() == network.opposite(at.edge());
        boolean isSameRoad = isAcross || matched.edge() == at.edge();
        if (!isSameRoad && !isSettled && hasMoved) {
            // It may be turning slowly, and the road matters more than the metres.
            return at(matched, fixes + 1, map);
        }
        Location held = at;
        if (isSameRoad && (!isSettled || at.isSideGuessed())) {
            double fraction = isAcross ? 1 - at.fraction() : at.fraction();
            held = new Location(Network.NONE, matched.edge(), fraction, false, matched.isSideGuessed());
        }
        return new Standing(held, junction, Math.min(SETTLED, fixes + 1), hasMoved);
    }

    boolean isNear(Location matched, CandidateFinder map) {
        return metresTo(matched, map) <= (fixes == SETTLED ? ONCE_SETTLED : AT_FIRST);
    }

    private double metresTo(Location other, CandidateFinder map) {
        if (other.edge() == at.edge()) {
            return Math.abs(other.fraction() - at.fraction()) * map.turns().metres(at.edge());
        }
        Point here = map.point(at);
        Point there = map.point(other);
        return map.network().coordinates().distance(here.x(), here.y(), there.x(), there.y());
    }
}
