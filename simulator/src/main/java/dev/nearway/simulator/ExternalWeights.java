package dev.nearway.simulator;

import dev.nearway.engine.network.CostScale;
import dev.nearway.engine.network.Network;
import dev.nearway.schemas.Weight;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The jams and closures that others have put on the streets for a while. Safe to share between threads. */
final class ExternalWeights {
    private final Network network;
    private final Map<Integer, Weight> byEdge = new ConcurrentHashMap<>();

    ExternalWeights(Network network) {
        this.network = network;
    }

    void applyWeight(Weight weight) {
        int edge = weight.getEdge() == null ? Network.NONE : network.findEdge(weight.getEdge());
        if (edge != Network.NONE && weight.getExpires() != null) {
            byEdge.put(edge, weight);
        } else {
            byEdge.remove(edge);
        }
    }

    void expire(long time) {
        byEdge.values().removeIf(weight -> weight.getExpires() < time);
    }

    boolean closes(int edge) {
        Weight weight = on(edge);
        return weight != null && weight.getClosed();
    }

    /** Units, or {@code otherwise} if nobody has slowed the edge down. */
    int cost(int edge, int otherwise) {
        Weight weight = on(edge);
        return weight == null || weight.getCost() == null
                ? otherwise
                : (int) Math.max(
                        otherwise,
                        Math.min(CostScale.MAX_EDGE_UNITS, network.scale().toUnits(weight.getCost())));
    }

    private @Nullable Weight on(int edge) {
        return byEdge.isEmpty() ? null : byEdge.get(edge);
    }
}
