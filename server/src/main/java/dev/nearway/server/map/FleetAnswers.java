package dev.nearway.server.map;

import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.world.Target;
import dev.nearway.schemas.Assignment;
import dev.nearway.schemas.Coverage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The newest assignments and gaps. A page is sent all of them whenever one has changed. */
final class FleetAnswers {
    /** Of the pooled queries, and of the gaps. More are not drawn. */
    static final int MOST_SHOWN = 2000;

    private final Plane plane;

    // By query. An answer may be read before its query is.
    private final Map<String, Update.PutQuery> pooled = new LinkedHashMap<>();
    private final Map<String, String> assigned = new HashMap<>();
    private final Map<String, List<String>> gaps = new TreeMap<>();

    private long changed = MapState.UNSEEN + 1;

    /**
     * A pooled query, which stands at a spot or follows a vehicle.
     *
     * @param object null while it has none
     */
    record Request(
            Plane.@Nullable Spot at,
            @Nullable String vehicle,
            Target target,
            @Nullable String object) {}

    /** @param gaps the ids of places */
    record Picture(List<Request> requests, List<String> gaps) {}

    FleetAnswers(Plane plane) {
        this.plane = plane;
    }

    void put(Update.OfQuery update, long edition) {
        if (update instanceof Update.PutQuery put && put.query() instanceof StandingQuery.Pooled) {
            pooled.put(put.id(), put);
            changed = edition;
        } else if (pooled.remove(update.id()) != null) {
            changed = edition;
        }
    }

    void put(Assignment record, long edition) {
        assigned.compute(
                record.getQuery(),
                (query, before) -> record.getNeighbor() == null
                        ? null
                        : record.getNeighbor().getId());
        changed = edition;
    }

    void expire(long now, long edition) {
        if (pooled.values().removeIf(query -> query.expires() < now)) {
            changed = edition;
        }
    }

    void put(Coverage record, long edition) {
        gaps.compute(record.getQuery(), (query, before) -> record.getRemoved() ? null : record.getGaps());
        changed = edition;
    }

    /** Null if a browser that has seen this edition lacks nothing. */
    @Nullable
    Picture since(long seen) {
        if (changed <= seen) {
            return null;
        }
        return new Picture(
                pooled.values().stream()
                        .limit(MOST_SHOWN)
                        .map(put -> request(put.id(), put.query().unpooled()))
                        .toList(),
                gaps.values().stream()
                        .flatMap(List::stream)
                        .distinct()
                        .limit(MOST_SHOWN)
                        .toList());
    }

    private Request request(String id, StandingQuery query) {
        return new Request(
                query instanceof StandingQuery.Fixed fixed ? plane.spot(fixed.at()) : null,
                query instanceof StandingQuery.Following following ? following.vehicle() : null,
                query.question().target(),
                assigned.get(id));
    }
}
