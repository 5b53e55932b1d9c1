package dev.nearway.engine.input;

import dev.nearway.engine.matching.MatchState;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Folds updates into the world of one moment, for a question that is asked once. They must come in time order. */
public final class WorldBuilder {
    /** Of the fixes within one tick only the newest is matched. This is the job's default. */
    private static final long TICK_MILLIS = 1000;

    private final VehicleMatcher matcher;
    private final Map<Target, Map<String, Newest>> objects = new EnumMap<>(Target.class);
    private final Map<Integer, EdgeWeights> weights = new HashMap<>();
    private final Map<String, Update.PutQuery> pooled = new TreeMap<>();
    private long newest;

    /** @param before what matching knew after the earlier ticks */
    private record Newest(Update.OfObject record, @Nullable MatchState before) {}

    public WorldBuilder(VehicleMatcher matcher) {
        this.matcher = matcher;
    }

    public void add(Update update) {
        newest = update.time();
        if (update instanceof Update.OfObject object) {
            Map<String, Newest> byId = objects.computeIfAbsent(object.target(), target -> new HashMap<>());
            Newest last = byId.get(object.id());
            byId.put(object.id(), new Newest(object, last == null ? null : stateBefore(object.time(), last)));
        } else if (update instanceof Update.OfWeight weight) {
            int edge = weight.stretch().edge();
            weights.put(edge, weights.getOrDefault(edge, EdgeWeights.NONE).with(weight));
        } else if (update instanceof Update.PutQuery put && put.query() instanceof StandingQuery.Pooled) {
            pooled.put(put.id(), put);
        } else if (update instanceof Update.OfQuery other) {
            pooled.remove(other.id());
        }
    }

    private @Nullable MatchState stateBefore(long time, Newest last) {
        boolean isSameTick = Math.floorDiv(time - 1, TICK_MILLIS) == Math.floorDiv(last.record.time() - 1, TICK_MILLIS);
        return isSameTick ? last.before : match(last);
    }

    private @Nullable MatchState match(Newest object) {
        return object.record instanceof Update.PutObject put ? matcher.follow(object.before, put.fix()) : null;
    }

    /** The time of the last update, or 0. */
    public long newest() {
        return newest;
    }

    /** The queries of a pool at a time that is not before the last update, by id. */
    public List<Update.PutQuery> pool(String name, long time) {
        return pooled.values().stream()
                .filter(put -> time <= put.expires()
                        && ((StandingQuery.Pooled) put.query()).terms().pool().equals(name))
                .toList();
    }

    /** The world at a time that is not before the last update. */
    public World world(Network network, long time, Duration vehicleTtl) {
        World world = new World(network);
        new EdgeCosts(network, world::setWeight).advanceTo(time);
        weights.forEach((edge, records) -> world.setWeight(edge, records.costAt(time, network)));
        objects.forEach((target, byId) -> byId.forEach((id, object) -> {
            if (object.record instanceof Update.PutObject put
                    && (target == Target.PLACES ? time <= put.expires() : time - put.time() <= vehicleTtl.toMillis())) {
                MatchState matched = match(object);
                Location stated = put.location();
                world.objects(target)
                        .put(
                                id,
                                matched == null ? stated : matched.location(stated.directed()),
                                put.tags(),
                                put.attributes());
            }
        }));
        return world;
    }
}
