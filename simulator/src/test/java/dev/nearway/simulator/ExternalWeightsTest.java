package dev.nearway.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.network.Network;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Weight;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExternalWeightsTest {
    private static final Network TOWN = Playback.TOWN;
    private static final long EXPIRES = 200_000;

    private final Simulation simulation =
            new Simulation(TOWN, Scenario.builder().changeShare(0).build());
    private final Map<String, String> edgeByTaxi = new HashMap<>();
    private long time;

    @Test
    void noTaxiTurnsIntoAClosedRoadUntilTheClosureExpires() {
        Set<String> closed = new HashSet<>();
        for (int edge = 0; edge < TOWN.edgeCount(); edge += 10) {
            closed.add(TOWN.edgeId(edge));
            simulation.applyWeight(on(edge).setClosed(true).build());
        }
        edgesEnteredIn(1);

        assertThat(edgesEnteredIn(199)).isNotEmpty().doesNotContainAnyElementsOf(closed);
        assertThat(edgesEnteredIn(200)).containsAnyElementsOf(closed);
    }

    @Test
    void taxisCrawlThroughAJamUntilItIsCleared() {
        IntStream.range(0, TOWN.edgeCount())
                .forEach(edge -> simulation.applyWeight(on(edge).setCost(1e6).build()));
        edgesEnteredIn(1);
        assertThat(edgesEnteredIn(60)).isEmpty();

        IntStream.range(0, TOWN.edgeCount())
                .forEach(
                        edge -> simulation.applyWeight(on(edge).setExpires(null).build()));
        assertThat(edgesEnteredIn(60)).isNotEmpty();
    }

    private static Weight.Builder on(int edge) {
        return Weight.newBuilder().setEdge(TOWN.edgeId(edge)).setExpires(EXPIRES);
    }

    private Set<String> edgesEnteredIn(int steps) {
        Set<String> entered = new HashSet<>();
        for (int step = 0; step < steps; step++) {
            simulation.step(time += 1000, record -> {
                if (record instanceof Position position) {
                    String edge = position.getAt().getEdge();
                    if (!edge.equals(edgeByTaxi.put(position.getId(), edge))) {
                        entered.add(edge);
                    }
                }
            });
        }
        return entered;
    }
}
