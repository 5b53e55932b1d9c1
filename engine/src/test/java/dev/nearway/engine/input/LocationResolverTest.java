package dev.nearway.engine.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.matching.MatchState;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.OsmDetails;
import dev.nearway.engine.network.OsmOrigin;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.Profile;
import dev.nearway.engine.network.RoadEnvironment;
import dev.nearway.engine.network.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocationResolverTest {
    //  d ◀──────────── c      y = 12, "back", of some environment
    //  ▼               ▲
    //  a ────────────▶ b      y = 0, "street"
    private static SharedNetwork ring(RoadEnvironment environment) {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.PLANAR, Metric.TIME);
        int a = builder.addVertex("a", 0, 0);
        int b = builder.addVertex("b", 1000, 0);
        int c = builder.addVertex("c", 1000, 12);
        int d = builder.addVertex("d", 0, 12);
        builder.addEdge("street", a, b, 100, Shape.STRAIGHT);
        builder.addEdge("bc", b, c, 1, Shape.STRAIGHT);
        builder.addEdge("da", d, a, 1, Shape.STRAIGHT);
        OsmDetails details = new OsmDetails(new OsmOrigin(Profile.CAR, 0, null), null);
        details.setEnvironment(builder.addEdge("back", c, d, 100, Shape.STRAIGHT), environment);
        builder.setOsmDetails(details);
        return SharedNetwork.of(builder.build());
    }

    private static Fix fix(int second, double x, double y) {
        return new Fix(1000L * second, x, y, Double.NaN);
    }

    @ParameterizedTest
    @CsvSource({
        "STREET, 100, back",
        "MOTORWAY, 100, street",
        "TUNNEL, 100, street",
        "FERRY, 100, street",
        "TUNNEL, 5, back"
    })
    void aStopKeepsToTheStreetAndAVehicleNeedNot(RoadEnvironment environment, double maxSnap, String expected) {
        SharedNetwork shared = ring(environment);
        LocationResolver locations = new LocationResolver(shared, maxSnap);
        int back = shared.network().findEdge("back");

        assertThat(locations.snapStop(fix(0, 500, 11), false).edge())
                .isEqualTo(shared.network().findEdge(expected));
        assertThat(locations.snapStop(new Fix(0, 500, 11, 270), true).edge()).isEqualTo(back);
        assertThat(new VehicleMatcher(shared, maxSnap)
                        .follow(null, fix(0, 500, 11))
                        .location(false)
                        .edge())
                .isEqualTo(back);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, a", "999.9, 0, b", "1003, -3, b"})
    void aFixOnAJunctionIsItsVertex(double x, double y, String vertex) {
        SharedNetwork shared = ring(RoadEnvironment.STREET);
        Location junction = Location.atVertex(shared.network().findVertex(vertex));
        MatchState vehicle = new VehicleMatcher(shared, 100).follow(null, fix(0, x, y));

        assertThat(new LocationResolver(shared, 100).snapStop(fix(0, x, y), false))
                .isEqualTo(junction);
        assertThat(vehicle.location(false)).isEqualTo(junction);
        assertThat(vehicle.location(true).isVertex()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 120})
    void aStandingVehicleStaysWhereItStandsUntilItDrivesOff(int secondsApart) {
        VehicleMatcher matcher = new VehicleMatcher(ring(RoadEnvironment.STREET), 100);
        Random random = new Random(secondsApart);
        MatchState state = matcher.follow(null, fix(0, 500, -1));
        for (int i = 1; i < 500; i++) {
            state = matcher.follow(
                    state, fix(i * secondsApart, 500 + 2 * random.nextGaussian(), random.nextDouble(-2, 2)));
            assertThat(state.location(false).fraction()).isEqualTo(0.5);
        }

        assertThat(matcher.follow(state, fix(500 * secondsApart, 515, -1))
                        .location(false)
                        .fraction())
                .isEqualTo(0.515);
    }

    @Test
    void aFixForMatchingIsRefusedJustIfItCannotBeSnapped() {
        SharedNetwork shared = ring(RoadEnvironment.STREET);
        Random random = new Random(1);
        int unsnapped = 0;
        for (int i = 0; i < 5000; i++) {
            double maxSnap = random.nextDouble(200);
            LocationResolver locations = new LocationResolver(shared, maxSnap);
            Fix fix = fix(0, random.nextDouble(-150, 1150), random.nextDouble(-120, 120));
            if (shared.snapper().snap(new Point(fix.x(), fix.y()), fix.heading(), maxSnap, true) == null) {
                assertThatThrownBy(() -> locations.near(fix, true)).isInstanceOf(BadInputException.class);
            } else {
                assertThat(locations.near(fix, true).directed()).isTrue();
                unsnapped += locations.near(fix, true).equals(locations.snap(fix, true)) ? 0 : 1;
            }
        }

        assertThat(unsnapped).isPositive();
    }

    @Test
    void aFixThatAWiderLimitLetInIsMatchedAllTheSame() {
        SharedNetwork shared = ring(RoadEnvironment.STREET);
        Fix far = fix(0, 500, -90);

        assertThat(new VehicleMatcher(shared, 5).follow(null, far).location(true))
                .isEqualTo(new LocationResolver(shared, 100).snap(far, true));
    }

    @Test
    void soDoesOneThatStandsOnAJunction() {
        SharedNetwork shared = ring(RoadEnvironment.STREET);
        VehicleMatcher matcher = new VehicleMatcher(shared, 100);
        Random random = new Random(1);
        MatchState state = matcher.follow(null, fix(0, 0, 0));
        for (int i = 1; i < 100; i++) {
            state = matcher.follow(state, fix(i, random.nextDouble(-2, 2), random.nextDouble(-2, 2)));
            assertThat(state.location(false))
                    .isEqualTo(Location.atVertex(shared.network().findVertex("a")));
        }
    }

    @Test
    void fixesOnTheRoadItselfAreBelievedUntilOneGoesBack() {
        VehicleMatcher matcher = new VehicleMatcher(ring(RoadEnvironment.STREET), 100);
        List<Double> fractions = new ArrayList<>();
        MatchState state = null;
        for (int x : new int[] {500, 501, 502, 499, 502, 500}) {
            state = matcher.follow(state, fix(fractions.size(), x, 0));
            fractions.add(state.location(false).fraction());
        }

        assertThat(fractions).containsExactly(0.5, 0.501, 0.502, 0.499, 0.499, 0.499);
    }
}
