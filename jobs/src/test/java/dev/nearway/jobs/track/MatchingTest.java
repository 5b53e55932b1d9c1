package dev.nearway.jobs.track;

import static dev.nearway.jobs.Avenue.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.updates.Resolver;
import dev.nearway.engine.input.VehicleMatcher;
import dev.nearway.engine.input.WorldBuilder;
import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.matching.MatchState;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.world.Target;
import dev.nearway.jobs.Avenue;
import dev.nearway.jobs.CellChange;
import dev.nearway.jobs.Stamped;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Position;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.junit.jupiter.api.Test;

class MatchingTest {
    private final Resolver resolver =
            new Resolver(Avenue.SHARED, SETTINGS.input().maxSnap());

    @Test
    void earlierFixesTellWhichWayAVehicleDrivesAlsoAcrossRestores() throws Exception {
        WorldBuilder moment = new WorldBuilder(
                new VehicleMatcher(Avenue.SHARED, SETTINGS.input().maxSnap()));
        Location matched = null;
        try (TrackRig track = new TrackRig(SETTINGS)) {
            for (int second = 1; second <= 12; second++) {
                // The earlier fix of each tick does not count.
                List<Update> westwards = List.of(fix(1000 * second - 500, 900), fix(1000 * second, 500 - 14 * second));
                westwards.forEach(moment::add);
                track.give(westwards.get(1), westwards.get(0));
                track.restore(SETTINGS);
                List<Stamped<CellChange>> changes = track.close(1000 * second);
                matched = ((CellChange.Move) changes.get(changes.size() - 1).value())
                        .presence()
                        .location();

                assertThat(moment.world(
                                        Avenue.NETWORK,
                                        1000 * second,
                                        SETTINGS.input().vehicleTtl())
                                .objects(Target.VEHICLES)
                                .location("taxi"))
                        .isEqualTo(matched);
            }
        }

        assertThat(matched.edge()).isEqualTo(Avenue.NETWORK.opposite(Avenue.edge(3)));
        assertThat(matched.directed()).isTrue();
        assertThat(((Update.PutObject) fix(12_000, 332)).location().edge()).isEqualTo(Avenue.edge(3));
    }

    @Test
    void aLargeFleetIsMatchedAsEachVehicleWouldBeAlone() throws Exception {
        VehicleMatcher alone =
                new VehicleMatcher(Avenue.SHARED, SETTINGS.input().maxSnap());
        Map<String, MatchState> states = new HashMap<>();
        Random random = new Random(1);
        try (TrackRig track = new TrackRig(SETTINGS)) {
            for (int second = 1; second <= 8; second++) {
                List<Update> given = new ArrayList<>();
                Map<String, Location> expected = new HashMap<>();
                // Some are new, some are silent, some leave, and some send only a fix that is outdated.
                for (int i = 0; i < 2 * TickMatcher.FEWEST_AHEAD + 100 * second; i++) {
                    String id = "taxi-" + i;
                    int kind = random.nextInt(20);
                    double x = 100 + i % 1000 + 14 * second + 5 * random.nextGaussian();
                    if (kind == 0) {
                        given.add(new Update.RemoveObject(1000 * second, Target.VEHICLES, id));
                        states.remove(id);
                    } else if (kind == 1 && states.containsKey(id)) {
                        given.add(fix(id, 0, x));
                    } else if (kind > 2) {
                        Update.PutObject put = fix(id, 1000 * second, x);
                        given.addAll(List.of(put, fix(id, 1000 * second - 500, 900)));
                        expected.put(
                                id,
                                states.compute(id, (key, before) -> alone.follow(before, put.fix()))
                                        .location(true));
                    }
                }
                track.give(given.toArray(Update[]::new));
                if (second == 5) {
                    track.restore(SETTINGS);
                }

                Map<String, Location> matched = new HashMap<>();
                for (Stamped<CellChange> change : track.close(1000 * second)) {
                    if (change.value() instanceof CellChange.Move move && move.presence() != null) {
                        matched.put(move.id(), move.presence().location());
                    }
                }
                assertThat(matched).as("second %d", second).isEqualTo(expected);
            }
        }
    }

    @Test
    void aTrailOfFormat1StillOpens() throws IOException {
        byte[] stored = HexFormat.of()
                .parseHex("0100000000000003e8407e60000000000040100000000000007ff8000000000000000000083feb851eb851eb85"
                        + "0142c8000004000000083eeb538742a8be0c41200000429516530000000042c80000000000093eeb5387417a0f"
                        + "9d41200000429516530000000042c800000000000a3d2563c640914c4541200000417d0c2d0000000042c80000"
                        + "0000000b3d2563c642beeb3c41200000417d0c2d0000000042c80000");

        MatchState matchState = MatchState.read(new DataInputDeserializer(stored));

        assertThat(matchState.fix()).isEqualTo(new Fix(1000, 486, 4, Double.NaN));
        assertThat(matchState.location(false).edge()).isEqualTo(Avenue.edge(4));
    }

    private Update fix(long time, double x) {
        return fix("taxi", time, x);
    }

    private Update.PutObject fix(String id, long time, double x) {
        At at = At.newBuilder().setX(x).setY(4.0).build();
        return (Update.PutObject) resolver.resolve(
                        Position.newBuilder()
                                .setId(id)
                                .setTime(time)
                                .setAt(at)
                                .setDirected(true)
                                .build(),
                        0)
                .get(0);
    }
}
