package dev.nearway.engine.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.Shape;
import dev.nearway.engine.snap.Snapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapMatcherTest {
    private static final double NO_HEADING = Double.NaN;
    private static final double MAX_SNAP = 100;

    //  d ──────────────────────────── c    y = 20, "back"
    //  │             ╱                │
    //  │   "ramp"  ╱                  │
    //  a ───────── m ──────────────── b    y = 0, "west" and "east"
    //        p ── q                        y = -20, a car park that joins nothing
    private static Network town(boolean bansRamp) {
        NetworkBuilder builder = new NetworkBuilder(Coordinates.PLANAR, Metric.TIME);
        String[] names = {"a", "m", "b", "c", "r", "d", "p", "q"};
        double[] xy = {0, 0, 1000, 0, 2000, 0, 2000, 20, 1200, 20, 0, 20, 400, -20, 600, -20};
        for (int v = 0; v < names.length; v++) {
            builder.addVertex(names[v], xy[2 * v], xy[2 * v + 1]);
        }
        for (String road : "west:a:m east:m:b bc:b:c far:c:r back:r:d da:d:a ramp:m:r park:p:q".split(" ")) {
            String[] parts = road.split(":");
            builder.addOpposite(
                    builder.addEdge(
                            parts[0], builder.findVertex(parts[1]), builder.findVertex(parts[2]), 1, Shape.STRAIGHT),
                    1);
        }
        if (bansRamp) {
            builder.banTurn(builder.findEdge("west"), builder.findEdge("ramp"));
        }
        return builder.build();
    }

    private final Car car = new Car(town(false));

    @Test
    void staysOnItsRoadWhenOneFixIsNearerToAnother() {
        car.driveEast(100, 200);

        assertThat(car.snap(210, 13)).endsWith("back");
        assertThat(car.report(1, 210, 13)).isEqualTo("west");
        assertThat(car.state.location(true).fraction()).isCloseTo(0.21, within(1e-12));
    }

    @Test
    void learnsItsDirectionFromItsMoves() {
        car.report(1, 900, 3);
        assertThat(car.state.location(false).isSideGuessed()).isTrue();

        for (int x = 885; x > 800; x -= 15) {
            car.report(1, x, 3);
        }
        assertThat(car.report(1, 795, 3)).isEqualTo("-west");
        assertThat(car.state.location(false).isSideGuessed()).isFalse();
    }

    @Test
    void followsAUTurnInTheMiddleOfARoad() {
        car.driveEast(100, 300);
        for (int x = 290; x > 200; x -= 10) {
            car.report(1, x, 3);
        }
        assertThat(car.report(1, 200, 3)).isEqualTo("-west");
    }

    @ParameterizedTest
    @CsvSource({"false, ramp", "true, east"})
    void takesNoBannedTurn(boolean bansRamp, String expected) {
        Car turning = new Car(town(bansRamp));
        turning.driveEast(900, 990);

        assertThat(turning.report(11, 1100, 12)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"60, ramp", "100, east"})
    void aHeadingSettlesAFork(double heading, String expected) {
        car.driveEast(900, 990);
        car.heading = heading;

        assertThat(car.report(7, 1060, 4)).isEqualTo(expected);
    }

    @Test
    void leavesAWrongRoadOnceTheFixesInsist() {
        car.driveEast(100, 200);
        for (int x = 210; x < 300; x += 10) {
            car.report(1, x, 22);
        }
        assertThat(car.report(1, 300, 22)).isEqualTo("-back");
    }

    @Test
    void waitsBeforeAJunctionWithoutDriftingAcrossIt() {
        car.driveEast(900, 980);
        Random random = new Random(1);
        int wrong = 0;
        for (int second = 0; second < 100; second++) {
            String edge = car.report(1, 980 + 5 * random.nextGaussian(), 5 * random.nextGaussian());
            wrong += edge.endsWith("west") ? 0 : 1;
        }
        assertThat(wrong).isLessThan(3);
    }

    @Test
    void passesACarParkThatJoinsNothing() {
        car.driveEast(400, 490);

        assertThat(car.report(1, 500, -20)).isEqualTo("west");
    }

    @ParameterizedTest
    @CsvSource({"61, 210", "0, 210", "-1, 210", "1, 700"})
    void startsAfreshAfterAGapAnOldFixOrAJump(int seconds, double x) {
        car.driveEast(100, 200);

        assertThat(car.report(seconds, x, 13)).endsWith("back");
        assertThat(car.state).isEqualTo(car.matcher.next(null, car.state.fix(), MAX_SNAP));
    }

    @Test
    void aRepeatedFixChangesNothing() {
        car.driveEast(100, 200);
        car.report(1, 210, 13);
        MatchState before = car.state;
        car.report(0, 210, 13);

        assertThat(car.state).isSameAs(before);
    }

    @Test
    void aFirstFixIsSnapped() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            Point point = new Point(random.nextDouble(-50, 2050), random.nextDouble(-130, 130));
            double heading = random.nextBoolean() ? NO_HEADING : random.nextInt(360);
            double reach = random.nextDouble(100);
            Location snapped = car.snapper.snap(point, heading, reach, true);
            MatchState first = car.matcher.next(null, new Fix(0, point.x(), point.y(), heading), reach);

            assertThat(first == null ? null : first.location(true))
                    .isEqualTo(snapped != null && Double.isNaN(heading) ? snapped.withSideGuessed() : snapped);
        }
    }

    @Test
    void aFixOnARoadStaysWhereItIsWhateverCameBefore() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            Point point = new Point(random.nextDouble(950, 1250), 0);
            for (String road : List.of("ramp", "back", "east")) {
                car.report(1, point.x(), random.nextDouble(-5, 25));
                point = car.network.polyline(car.network.findEdge(road)).pointAt(random.nextDouble(0.1));
                car.report(random.nextInt(1, 20), point.x(), point.y());
                Point matched = car.network.point(car.state.location(true));
                assertThat(Math.hypot(matched.x() - point.x(), matched.y() - point.y()))
                        .isLessThanOrEqualTo(0.02);
            }
        }
    }

    @Test
    void aStoredStateGoesOnAsIfItHadNotBeenStoredAndStaysInReach() throws IOException {
        Random random = new Random(1);
        double x = 1000;
        for (int i = 0; i < 3000; i++) {
            MatchState stored = i == 0 ? null : copy(car.state);
            x = Math.max(900, Math.min(1300, x + 20 * random.nextGaussian()));
            car.heading = random.nextBoolean() ? NO_HEADING : random.nextDouble(360);
            double y = random.nextDouble(-60, 80);
            car.report(random.nextInt(4) * random.nextInt(1, 22), x, y);

            assertThat(new MapMatcher(car.finder).next(stored, car.state.fix(), MAX_SNAP))
                    .isEqualTo(car.state);
            Point matched = car.network.point(car.state.location(false));
            assertThat(Math.hypot(matched.x() - x, matched.y() - y)).isLessThanOrEqualTo(MAX_SNAP);
            assertThat(car.state.hypotheses())
                    .isNotEmpty()
                    .allMatch(hypothesis -> hypothesis.positionVariance() > 0 && hypothesis.speedVariance() > 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"ramp, 1200, 20", "east, 1200, 0"})
    void followsEitherBranchOfANarrowForkThroughNoise(String branch, double toX, double toY) {
        Random random = new Random(1);
        int right = 0;
        for (int drive = 0; drive < 100; drive++) {
            Car noisy = new Car(town(false));
            String edge = "";
            for (int x = 800; x < toX - 20; x += 10) {
                double y = Math.max(0, x - 1000) * toY / (toX - 1000);
                edge = noisy.report(1, x + 4 * random.nextGaussian(), y + 4 * random.nextGaussian());
            }
            right += edge.equals(branch) ? 1 : 0;
        }

        assertThat(right).isGreaterThanOrEqualTo(95);
    }

    @Test
    void refusesATrailOfAnotherFormat() {
        assertThatThrownBy(() -> MatchState.read(new DataInputStream(new ByteArrayInputStream(new byte[] {3}))))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("format 3");
    }

    private static MatchState copy(MatchState state) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        state.write(new DataOutputStream(bytes));
        assertThat(bytes.size()).isLessThanOrEqualTo(MatchState.MOST_BYTES);
        return MatchState.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }

    private static final class Car {
        final Network network;
        final Snapper snapper;
        final CandidateFinder finder;
        final MapMatcher matcher;
        double heading = NO_HEADING;
        long time;
        MatchState state;

        Car(Network network) {
            this.network = network;
            snapper = new Snapper(network);
            finder = new CandidateFinder(network, snapper);
            matcher = new MapMatcher(finder);
        }

        /** At 10 m/s, a little to the right of the road. */
        void driveEast(int from, int to) {
            for (int x = from; x <= to; x += 10) {
                report(1, x, -3);
            }
        }

        String report(int secondsLater, double x, double y) {
            time += 1000L * secondsLater;
            state = matcher.next(state, new Fix(time, x, y, heading), MAX_SNAP);
            return network.edgeId(state.location(true).edge());
        }

        String snap(double x, double y) {
            return network.edgeId(
                    snapper.snap(new Point(x, y), heading, MAX_SNAP, false).edge());
        }
    }
}
