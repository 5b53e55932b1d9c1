package dev.nearway.engine.standing;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.reach.Footprint;
import dev.nearway.engine.reach.Reach;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Search;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the neighbours of a point, fixed or moving. */
final class PointWatch implements Watch {
    private final String id;
    private final StandingQuery query;
    private final Workshop workshop;
    private boolean isFirst;

    // Of the last search.
    private @Nullable Neighbors last;
    private @Nullable Location origin;
    private @Nullable Footprint footprint;

    PointWatch(String id, StandingQuery query, boolean isFirst, Workshop workshop) {
        this.id = id;
        this.query = query;
        this.isFirst = isFirst;
        this.workshop = workshop;
    }

    @Override
    public boolean notice(Reach reach) {
        return last == null
                || !Objects.equals(origin, query.origin(workshop.world()))
                || (footprint != null && reach.touches(footprint));
    }

    @Override
    public void refresh(Consumer<Answer> out) {
        origin = query.origin(workshop.world());
        Search search = origin == null ? null : search(origin);
        footprint = search == null ? null : search.footprint();
        Neighbors found = search == null ? Neighbors.NONE : search.shortlist().neighbors();
        boolean watchesCosts = query.reporting().costTolerance() != Reporting.ANY_DRIFT;
        if (last == null || !(watchesCosts ? found.equals(last) : found.hasSameIds(last))) {
            Neighbors listed = found.first(Question.MOST_LISTED);
            List<int[]> paths = query.reporting().paths()
                    ? listed.ids().stream().map(this::pathTo).toList()
                    : List.of();
            out.accept(new Answer.Nearest(id, isFirst, query.reporting(), listed, paths, listed.size() < found.size()));
        }
        last = found;
        isFirst = false;
    }

    /** The junctions around the vehicle of a trip are in the route cache already. */
    private Search search(Location from) {
        return query.course() == null
                ? workshop.planner().searchFrom(query.question(), from, query.excluded())
                : workshop.routes().searchFrom(from, query.legQuestion(from));
    }

    /** In driving order. It does not depend on which index found the neighbour. */
    private int[] pathTo(String neighbor) {
        Location here = requireNonNull(origin);
        Location there = requireNonNull(
                workshop.world().population(query.question().target()).location(neighbor));
        boolean outward = query.question().direction() == Direction.FROM_QUERY;
        return requireNonNull(
                        outward
                                ? workshop.router().route(here, there)
                                : workshop.router().route(there, here))
                .edges();
    }

    @Override
    public int footprints() {
        return 1;
    }
}
