package dev.nearway.engine;

import static dev.nearway.engine.Networks.at;
import static dev.nearway.engine.Networks.on;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.sgrid.TableRepairer;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every index must do. A new {@link IndexKind} is held to it without a line being added here. */
class EveryIndexTest {
    @ParameterizedTest
    @EnumSource
    void agreesWithPlainDijkstraWhileTheWorldChanges(IndexKind index) {
        int listed = 0;
        for (long seed = 0; seed < 120; seed++) {
            RandomWorld game = new RandomWorld(seed);
            Cells cells = new Cells(game.network, game.pick(List.of(1, 4, 9, 30, 500)));
            Planner planner = new Planner(game.world, cells, index);
            TableRepairer repairer = index.tableRepairer(cells, game.world.weights());
            for (int tick = 0; tick < 15; tick++) {
                game.change();
                repairer.notice(game.world);
                planner.applyChanges();
                repairer.repairWithin(game.pick(List.of(0, 1, 1 << 30))).forEach(planner::install);
                for (int i = game.random.nextInt(8); i > 0; i--) {
                    Question question = game.filteredQuestion();
                    Location origin = game.location();
                    String vehicle = game.objectId();
                    Neighbors found = planner.nearest(question, origin);
                    assertThat(found)
                            .as("seed %d, tick %d, %s from %s", seed, tick, question, origin)
                            .isEqualTo(game.truth.nearest(question, origin, null));
                    assertThat(planner.nearestTo(question, vehicle))
                            .as("seed %d, tick %d, %s from %s", seed, tick, question, vehicle)
                            .isEqualTo(game.truth.nearestTo(question, vehicle));
                    listed += found.size();
                }
            }
        }
        assertThat(listed).isGreaterThan(5000);
    }

    //  a ──(target)──(query)──▶ b
    //  ▲                        │
    //  └────────── c ◀──────────┘
    @ParameterizedTest
    @EnumSource
    void drivesRoundToWhatIsBehindOnAOneWayStreet(IndexKind index) {
        Network network = Networks.of("a>b:10 b>c:1 c>a:1");
        Engine engine = new Engine(new Cells(network, 1), index);
        engine.put(Target.PLACES, "behind", on(network, "a_b", 0.2), Tags.NONE);
        Question nearest = Question.nearest(1, Target.PLACES);

        assertThat(engine.nearest(nearest, on(network, "a_b", 0.7))).hasToString("[behind=7000]");
        assertThat(engine.nearest(nearest.heading(Direction.TO_QUERY), on(network, "a_b", 0.7)))
                .hasToString("[behind=5000]");
        engine.close(network.findEdge("b_c"));
        assertThat(engine.nearest(nearest, on(network, "a_b", 0.7))).hasToString("[]");
        engine.setCost(network.findEdge("b_c"), 4000);
        assertThat(engine.nearest(nearest, on(network, "a_b", 0.7))).hasToString("[behind=10000]");
    }

    //  a ── b ── c      no turn from a_b into b_d
    //       │
    //       d
    @ParameterizedTest
    @EnumSource
    void obeysABanAtTheEndOfAnEdgeButNotAtItsVertex(IndexKind index) {
        Network network = Networks.of("a-b:1 b-c:2 b-d:4 a_b!b_d");
        Engine engine = new Engine(new Cells(network, 2), index);
        engine.put(Target.PLACES, "d", at(network, "d"), Tags.NONE);
        Question nearest = Question.nearest(1, Target.PLACES);

        assertThat(engine.nearest(nearest, at(network, "b"))).hasToString("[d=4000]");
        assertThat(engine.nearest(nearest, on(network, "a_b", 1))).hasToString("[d=8000]");
    }

    @ParameterizedTest
    @EnumSource
    void breaksTiesByIdEvenAcrossFreeEdges(IndexKind index) {
        Network network = Networks.of("q-a:5 a>b:0 b>c:0");
        Engine engine = new Engine(new Cells(network, 1), index);
        engine.put(Target.VEHICLES, "taxi-2", at(network, "a"), Tags.NONE);
        engine.put(Target.VEHICLES, "taxi-10", at(network, "c"), Tags.NONE);

        assertThat(engine.nearest(Question.nearest(1, Target.VEHICLES).within(5000), at(network, "q")))
                .hasToString("[taxi-10=5000]");
    }
}
