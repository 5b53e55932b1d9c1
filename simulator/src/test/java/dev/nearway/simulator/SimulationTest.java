package dev.nearway.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.Shape;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Query;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private static final Network TOWN = Playback.TOWN;

    @Test
    void theSeedDecidesTheRecords() {
        Scenario.Builder scenario =
                Scenario.builder().trips(3).gps(true).gpsNoise(5).reportShare(0.5);
        List<SpecificRecord> records = record(scenario.seed(5), 300);

        assertThat(record(scenario.seed(5), 300)).isEqualTo(records);
        assertThat(record(scenario.seed(6), 300)).isNotEqualTo(records);
    }

    @Test
    void theFirstStepSetsTheSceneAndEveryRecordIsDated() {
        Playback play =
                new Playback(TOWN, Scenario.builder().vehicles(2).places(4).queries(6));
        play.step();

        assertThat(play.last(Position.class)).extracting(Position::getId).containsExactly("taxi-1", "taxi-2");
        assertThat(play.last(Place.class))
                .extracting(place -> place.getId() + place.getTags())
                .containsExactly(
                        "charger-1[charger]", "hospital-1[hospital]", "parking-1[parking]", "charger-2[charger]");
        assertThat(play.last(Query.class))
                .extracting(query -> query.getId().replaceAll("taxi-[12]", "taxi"))
                .containsExactly(
                        "pickup-1", "chargers-for-taxi", "pickup-2", "taxis-near-1", "pickup-3", "hospitals-near-1");
        for (long time = 2000; time < 200_000; time += 1000) {
            assertThat(play.step()).extracting("time").containsOnly(time);
        }
    }

    @ParameterizedTest
    @CsvSource({"40, 12", "1, 1", "0, 0"})
    void queriesComeAndGoAndKeepTheirNumber(int vehicles, int places) {
        Playback play = new Playback(
                TOWN, Scenario.builder().vehicles(vehicles).places(places).queries(20));
        Set<String> alive = new HashSet<>();
        int ended = 0;
        for (int step = 0; step < 1200; step++) {
            play.step();
            assertThat(play.last(Query.class)).extracting(Query::getId).doesNotHaveDuplicates();
            for (Query query : play.last(Query.class)) {
                assertThat(query.getRemoved() ? alive.remove(query.getId()) : alive.add(query.getId()))
                        .isTrue();
                ended += query.getRemoved() ? 1 : 0;
            }
            assertThat(alive).hasSize(20);
        }

        assertThat(ended).as("20 queries of two minutes, for 20 minutes").isBetween(170, 220);
    }

    @Test
    void queriesWithNoLifeSetStay() {
        assertThat(record(Scenario.builder().queryLife(Duration.ZERO), 500))
                .filteredOn(Query.class::isInstance)
                .hasSize(5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 10})
    void fixesScatterAroundTheTruePositions(double noise) {
        Playback exact = new Playback(TOWN, Scenario.builder());
        Playback gps =
                new Playback(TOWN, Scenario.builder().gps(true).gpsNoise(noise).queries(9));
        double squares = 0;
        for (int step = 0; step < 50; step++) {
            exact.step();
            gps.step();
            for (int i = 0; i < 40; i++) {
                Location truth = exact.locate(exact.last(Position.class).get(i));
                Point point = TOWN.point(truth);
                At fix = gps.last(Position.class).get(i).getAt();
                squares += Math.pow(TOWN.coordinates().distance(point.x(), point.y(), fix.getLon(), fix.getLat()), 2);
                double heading = TOWN.polyline(truth.edge()).headingAt(truth.fraction());
                assertThat(Math.IEEEremainder(fix.getHeading() - heading, 360)).isBetween(-0.5, 0.5);
                assertThat(fix.getEdge()).isNull();
            }
        }

        assertThat(Math.sqrt(squares / (2 * 50 * 40))).isCloseTo(noise, within(0.01 + noise / 20));
    }

    @Test
    void refusesWhatCannotBePlayed() {
        Map.of(
                        "vehicles must be from 0 to 10000000, not -1",
                                Scenario.builder().vehicles(-1),
                        "trips must be from 0 to the 40 vehicles, not 41",
                                Scenario.builder().trips(41),
                        "the change share must be from 0 to 0.1, not NaN",
                                Scenario.builder().changeShare(Double.NaN),
                        "the report share must be from 0 to 1, not 1.5",
                                Scenario.builder().reportShare(1.5),
                        "the step must be from 1ms to 1h", Scenario.builder().step(Duration.ZERO),
                        "GPS noise needs GPS fixes", Scenario.builder().gpsNoise(3))
                .forEach((message, scenario) -> assertThatThrownBy(scenario::build)
                        .isInstanceOf(BadInputException.class)
                        .hasMessage(message));
    }

    @Test
    void refusesANetworkWithNoRoundTrip() {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.PLANAR, Metric.TIME);
        builder.addEdge("e", builder.addVertex("a", 0, 0), builder.addVertex("b", 100, 0), 10, Shape.STRAIGHT);

        assertThatThrownBy(
                        () -> new Simulation(builder.build(), Scenario.builder().build()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no round trip");
    }

    private static List<SpecificRecord> record(Scenario.Builder scenario, int steps) {
        Playback play = new Playback(TOWN, scenario);
        return Stream.generate(play::step).limit(steps).flatMap(List::stream).toList();
    }
}
