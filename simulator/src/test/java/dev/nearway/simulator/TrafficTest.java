package dev.nearway.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.nearway.engine.network.Network;
import dev.nearway.schemas.Weight;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrafficTest {
    private static final Network TOWN = Playback.TOWN;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.0001, 0.001, 0.02, 0.1})
    void theAskedShareOfEdgesReallyChanges(double share) {
        Playback play = new Playback(TOWN, Scenario.builder().changeShare(share));
        play.step();
        double changes = 0;
        for (int step = 0; step < 500; step++) {
            play.step();
            changes += play.last(Weight.class).stream()
                    .filter(weight -> play.costOf(weight) != play.weights.cost(TOWN.findEdge(weight.getEdge())))
                    .map(Weight::getEdge)
                    .distinct()
                    .count();
        }

        assertThat(changes).isCloseTo(500 * share * TOWN.edgeCount(), within(1.0));
    }

    @Test
    void jamsSpreadUpstreamAndClearAndClosuresReopen() {
        Playback play = new Playback(TOWN, Scenario.builder());
        Map<Integer, Integer> jammedSince = new HashMap<>();
        int slowed = 0;
        int spread = 0;
        int closed = 0;
        for (int step = 0; step < 2000; step++) {
            play.step();
            for (Weight weight : play.last(Weight.class)) {
                int edge = TOWN.findEdge(weight.getEdge());
                if (weight.getClosed()) {
                    closed++;
                    jammedSince.put(edge, step);
                } else if (weight.getCost() != null) {
                    assertThat(play.costOf(weight)).isBetween(2 * TOWN.baseCost(edge), 6 * TOWN.baseCost(edge));
                    slowed++;
                    spread += jammedSince.keySet().stream().anyMatch(ahead -> TOWN.continues(edge, ahead)) ? 1 : 0;
                    jammedSince.put(edge, step);
                } else {
                    assertThat(jammedSince.remove(edge)).isNotNull();
                }
            }
            int now = step;
            assertThat(jammedSince.values()).allMatch(since -> now - since < 400);
            if (step == 30) {
                assertThat(closed).isPositive();
                assertThat(spread).isPositive();
            }
        }

        assertThat((double) spread / slowed).isBetween(0.8, 0.97);
        assertThat(closed).isBetween(10, slowed / 20);
    }
}
