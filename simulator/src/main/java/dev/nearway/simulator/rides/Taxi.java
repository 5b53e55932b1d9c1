package dev.nearway.simulator.rides;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.PathLine;
import dev.nearway.engine.search.Router;
import dev.nearway.engine.search.ShortestPath;
import dev.nearway.engine.world.Weights;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A taxi that drives to the ride that it is sent to, and otherwise stands where it is. */
public final class Taxi {
    private final String id;
    private final Weights weights;
    private final Router router;
    private Location location;
    private @Nullable Ride ride;
    private double emptyMetres;

    // The way to the ride, on the costs of the moment it was sent.
    private @Nullable PathLine way;
    private int[] costs = {};
    private int leg;
    private double fraction;

    /** Epoch milliseconds from which it has no passenger. */
    long freeFrom = Long.MIN_VALUE;

    Taxi(String id, Location location, Weights weights, Router router) {
        this.id = id;
        this.location = location;
        this.weights = weights;
        this.router = router;
    }

    public String id() {
        return id;
    }

    public Location location() {
        return location;
    }

    /** The one that it is on its way to. */
    public @Nullable Ride ride() {
        return ride;
    }

    /** False if there is no way, and nothing changes then. */
    public boolean sendTo(Ride next) {
        ShortestPath found = router.route(location, next.from());
        if (found == null) {
            return false;
        }
        ride = next;
        way = new PathLine(weights.network(), location, found.edges(), next.from());
        costs = Arrays.stream(found.edges()).map(weights::cost).toArray();
        leg = 0;
        fraction = costs.length == 0 ? 0 : way.start(0);
        return true;
    }

    public void stop() {
        ride = null;
    }

    /** Drives towards its ride for so many units. Gives those that are left on arriving, or a negative number. */
    double drive(double units) {
        int[] edges = requireNonNull(way).edges();
        double left = units;
        for (; leg < edges.length; leg++, fraction = 0) {
            double end = way.end(leg);
            double toEnd = (end - fraction) * costs[leg];
            double reached = left < toEnd ? fraction + left / costs[leg] : end;
            emptyMetres += (reached - fraction) * weights.network().metres(edges[leg]);
            left -= toEnd;
            if (left < 0) {
                fraction = reached;
                location = Location.onEdge(edges[leg], fraction, true);
                break;
            }
        }
        return left;
    }

    /** The passenger gets in at this time. */
    void carry(Ride passenger, long time) {
        ride = null;
        freeFrom = time + passenger.millis();
        location = passenger.to();
    }

    double emptyMetres() {
        return emptyMetres;
    }
}
