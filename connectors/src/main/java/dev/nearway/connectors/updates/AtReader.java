package dev.nearway.connectors.updates;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.LocationResolver;
import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.world.Attributes;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.schemas.At;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells the four ways of writing a location apart.
 *
 * @param isForMatching whether a vehicle's fix is sure to be matched, so that its location need only be near
 */
record AtReader(LocationResolver locations, boolean isForMatching) {
    Location location(At at, boolean directed) {
        return location(at, fix(at, 0), directed);
    }

    /** A vehicle keeps its coordinates, for map matching. */
    Update.PutObject object(
            long time,
            Target target,
            String id,
            At at,
            boolean directed,
            Supplier<Tags> tags,
            Attributes attributes,
            long expires) {
        Fix fix = fix(at, time);
        Location location = fix == null || target != Target.VEHICLES
                ? location(at, fix, directed)
                : isForMatching ? locations.near(fix, directed) : locations.snap(fix, directed);
        return new Update.PutObject(
                time, target, id, location, tags.get(), attributes, expires, target == Target.VEHICLES ? fix : null);
    }

    /** Null if the location is given by ids. */
    private @Nullable Fix fix(At at, long time) {
        boolean onEdge = at.getEdge() != null || at.getFraction() != null;
        boolean geographic = at.getLon() != null || at.getLat() != null;
        boolean planar = at.getX() != null || at.getY() != null;
        if ((onEdge ? 1 : 0) + (geographic ? 1 : 0) + (planar ? 1 : 0) + (at.getVertex() != null ? 1 : 0) != 1) {
            throw new BadInputException(
                    "a location needs exactly one of: edge and fraction, vertex, lon and lat, x and y");
        }
        if (geographic) {
            return locations.fix(
                    time,
                    Coordinates.GEOGRAPHIC,
                    needed("lon", at.getLon()),
                    needed("lat", at.getLat()),
                    at.getHeading());
        }
        return planar
                ? locations.fix(
                        time, Coordinates.PLANAR, needed("x", at.getX()), needed("y", at.getY()), at.getHeading())
                : null;
    }

    private Location location(At at, @Nullable Fix fix, boolean directed) {
        if (fix != null) {
            return locations.snapStop(fix, directed);
        }
        return at.getVertex() != null
                ? locations.vertex(at.getVertex())
                : Location.onEdge(
                        locations.edge(needed("edge", at.getEdge())), needed("fraction", at.getFraction()), directed);
    }

    private static <T> T needed(String field, @Nullable T value) {
        if (value == null) {
            throw new BadInputException("the location lacks its " + field);
        }
        return value;
    }
}
