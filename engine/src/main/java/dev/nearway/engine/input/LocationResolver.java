package dev.nearway.engine.input;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NotOnTheMap;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.UtmGrid;
import dev.nearway.engine.snap.Junctions;
import dev.nearway.engine.snap.Snapper;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Finds the point of the network that a user's ids or coordinates mean. One per thread. */
public final class LocationResolver {
    private final SharedNetwork shared;
    private final Network network;
    private final double maxSnap;

    /** Kept here to spare each fix the lock of the shared network. */
    private @Nullable Snapper snapper;

    /** Coordinates are snapped to a road within {@code maxSnap} metres. */
    public LocationResolver(SharedNetwork shared, double maxSnap) {
        this.shared = shared;
        this.maxSnap = maxSnap;
        network = shared.network();
    }

    public Location vertex(String id) {
        int vertex = network.findVertex(id);
        if (vertex == Network.NONE) {
            throw NotOnTheMap.since("vertex " + quote(id) + " is not in the network");
        }
        return Location.atVertex(vertex);
    }

    public int edge(String id) {
        int edge = network.findEdge(id);
        if (edge == Network.NONE) {
            throw NotOnTheMap.since("edge " + quote(id) + " is not in the network");
        }
        return edge;
    }

    /** Puts longitude and latitude, or planar x and y, into the network's own coordinates. */
    public Fix fix(long time, Coordinates given, double x, double y, @Nullable Double heading) {
        UtmGrid grid = given == Coordinates.GEOGRAPHIC ? null : network.grid();
        if (grid == null && given != network.coordinates()) {
            throw NotOnTheMap.since(
                    given == Coordinates.GEOGRAPHIC
                            ? "the network is planar: give x and y, not lon and lat"
                            : "the network is geographic: give lon and lat, not x and y");
        }
        Point point = new Point(x, y);
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            throw new BadInputException(describe(point) + " is not a point");
        }
        if (heading != null && !Double.isFinite(heading)) {
            throw new BadInputException("heading is " + heading + ", and must be in degrees");
        }
        point = grid == null ? point : grid.toLonLat(x, y);
        return new Fix(time, point.x(), point.y(), heading == null ? Double.NaN : heading);
    }

    /** For a pickup or a place. One that is directed and has a heading is on the move, and may be on any road. */
    public Location snapStop(Fix fix, boolean directed) {
        Location stop = snap(fix, directed, !directed || Double.isNaN(fix.heading()));
        int junction = directed ? Network.NONE : Junctions.under(stop, network.metres(stop.edge()), network);
        return junction == Network.NONE ? stop : Location.atVertex(junction);
    }

    /** For a vehicle that will be matched. It refuses what {@link #snap} does, but may give any edge nearby. */
    public Location near(Fix fix, boolean directed) {
        int edge = snapper().someEdgeNear(fix.x(), fix.y(), maxSnap);
        return edge == Network.NONE ? snap(fix, directed) : Location.onEdge(edge, 0, directed);
    }

    private Snapper snapper() {
        if (snapper == null) {
            snapper = shared.snapper();
        }
        return snapper;
    }

    /** For a vehicle that may not be matched. */
    public Location snap(Fix fix, boolean directed) {
        return snap(fix, directed, false);
    }

    private Location snap(Fix fix, boolean directed, boolean isStop) {
        Snapper snapper = snapper();
        Point point = new Point(fix.x(), fix.y());
        Location snapped = isStop
                ? snapper.snapStop(point, fix.heading(), maxSnap, directed)
                : snapper.snap(point, fix.heading(), maxSnap, directed);
        if (snapped != null) {
            return Double.isNaN(fix.heading()) ? snapped.withSideGuessed() : snapped;
        }
        if (snapper.spans(point)) {
            String metres = BigDecimal.valueOf(maxSnap).stripTrailingZeros().toPlainString();
            throw NotOnTheMap.since(describe(point) + " is more than " + metres + " m from any road (--max-snap)");
        }
        boolean looksSwapped = snapper.spans(new Point(point.y(), point.x()));
        throw NotOnTheMap.since(describe(point) + " is outside the map"
                + (looksSwapped ? ": the two look swapped" : ": is this a feed for another city?"));
    }

    private String describe(Point point) {
        return network.coordinates() == Coordinates.GEOGRAPHIC
                ? "lon " + point.x() + ", lat " + point.y()
                : "x " + point.x() + ", y " + point.y();
    }
}
