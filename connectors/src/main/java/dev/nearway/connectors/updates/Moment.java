package dev.nearway.connectors.updates;

import dev.nearway.engine.network.Network;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** Folds updates into the world of one moment, for a question that is asked once. */
public final class Moment {
    private final Map<Target, Map<String, Update.OfObject>> objects = new EnumMap<>(Target.class);
    private final Map<Integer, EdgeWeights> weights = new HashMap<>();
    private long newest;

    /** Updates must come in time order. Queries have no part in a world. */
    public void add(Update update) {
        newest = update.time();
        if (update instanceof Update.OfObject object) {
            objects.computeIfAbsent(object.target(), target -> new HashMap<>()).put(object.id(), object);
        } else if (update instanceof Update.OfWeight weight) {
            int edge = weight.stretch().edge();
            weights.put(edge, weights.getOrDefault(edge, EdgeWeights.NONE).with(weight));
        }
    }

    /** The time of the last update, or 0. */
    public long newest() {
        return newest;
    }

    /** The world at a time that is not before the last update. */
    public World world(Network network, long time, Duration vehicleTtl) {
        World world = new World(network);
        weights.forEach((edge, records) -> world.setWeight(edge, records.costAt(time, network)));
        objects.forEach((target, byId) -> byId.forEach((id, object) -> {
            Presence presence = object.presence();
            if (presence != null && (target == Target.PLACES || time - object.time() <= vehicleTtl.toMillis())) {
                world.population(target).put(id, presence.location(), presence.tags());
            }
        }));
        return world;
    }
}
