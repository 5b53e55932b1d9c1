package dev.nearway.engine.standing;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Router;
import dev.nearway.engine.world.Population;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.util.ArrayList;
import java.util.List;

/** The ways between a query and its neighbours. They do not depend on which index found the neighbours. */
final class Paths {
    private final World world;
    private final Router router;

    Paths(World world) {
        this.world = world;
        router = new Router(world.weights());
    }

    /** Each neighbour's edges, in driving order. */
    List<int[]> to(Neighbors neighbors, StandingQuery query) {
        Population targets = world.population(query.question().target());
        Location origin = query.vehicle() == null
                ? query.at()
                : world.population(Target.VEHICLES).location(query.vehicle());
        boolean outward = query.question().direction() == Direction.FROM_QUERY;
        List<int[]> paths = new ArrayList<>();
        for (String id : neighbors.ids()) {
            Location here = requireNonNull(origin);
            Location there = requireNonNull(targets.location(id));
            paths.add(requireNonNull(outward ? router.route(here, there) : router.route(there, here))
                    .edges());
        }
        return paths;
    }
}
