package dev.nearway.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.snap.Components;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CityTest {
    @Test
    void theSeedDecidesTheCity() {
        String fingerprint = City.generate(500, 7).fingerprint();

        assertThat(City.generate(500, 7).fingerprint()).isEqualTo(fingerprint);
        assertThat(City.generate(500, 8).fingerprint()).isNotEqualTo(fingerprint);
    }

    @Test
    void everySizeIsMetAndStronglyConnected() {
        for (int size = City.MIN_VERTICES; size < 20_000; size += 1 + size / 8) {
            Network city = City.generate(size, size);
            Components components = new Components(city);

            assertThat(city.vertexCount()).isEqualTo(size);
            assertThat(edges(city).filter(edge -> !components.isInLargest(edge)))
                    .as("size %d", size)
                    .isEmpty();
            assertThat(edges(city).map(city::tail).distinct().count()).isEqualTo(size);
        }
    }

    @Test
    void hasThreeKindsOfRoadOneWayStreetsAndBannedTurns() {
        Network city = City.generate(5000, 1);
        double[] speeds = edges(city)
                .mapToDouble(edge ->
                        3.6 * city.polyline(edge).length() / city.scale().toCost(city.baseCost(edge)))
                .toArray();
        long streets =
                Arrays.stream(speeds).filter(speed -> speed > 25 && speed < 31).count();
        long avenues =
                Arrays.stream(speeds).filter(speed -> speed > 42 && speed < 51).count();
        long expressways =
                Arrays.stream(speeds).filter(speed -> speed > 68 && speed < 81).count();
        double oneWay =
                edges(city).filter(edge -> city.opposite(edge) == Network.NONE).count();

        assertThat(city.coordinates()).isEqualTo(Coordinates.GEOGRAPHIC);
        assertThat(streets + avenues + expressways).isEqualTo(city.edgeCount());
        assertThat(avenues).isLessThan(streets);
        assertThat(expressways).isPositive().isLessThan(avenues);
        assertThat(oneWay / city.edgeCount()).isBetween(0.1, 0.3);
        assertThat(city.bannedTurns()).hasSizeBetween(20, 250);
    }

    @Test
    void fewBridgesJoinTheBanks() {
        // Vertices are named row by row, and the river runs halfway up.
        Network city = City.generate(10_000, 1);
        IntPredicate isSouth = vertex -> Integer.parseInt(city.vertexId(vertex).substring(1)) < 5000;

        assertThat(edges(city).filter(edge -> isSouth.test(city.tail(edge)) && !isSouth.test(city.head(edge))))
                .hasSizeBetween(3, 6);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, City.MIN_VERTICES - 1, City.MAX_VERTICES + 1})
    void refusesASizeOutOfRange(int size) {
        assertThatThrownBy(() -> City.generate(size, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessage("a city has from 16 to 2000000 vertices, not " + size);
    }

    private static IntStream edges(Network city) {
        return IntStream.range(0, city.edgeCount());
    }
}
