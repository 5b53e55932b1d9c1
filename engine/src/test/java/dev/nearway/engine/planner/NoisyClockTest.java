package dev.nearway.engine.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.Networks;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.standing.StandingQueries;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The planner under a clock by which a search takes what the test says. */
class NoisyClockTest {
    private static final int SIDE = 40;
    private static final Question TAXIS = Question.nearest(10, Target.VEHICLES);

    private final World world = new World(Networks.grid(SIDE));
    private final Random random = new Random(1);
    private final Planner planner = new Planner(
            world,
            new Cells(world.network(), 100),
            IndexKind.AUTO,
            Plan.of(IndexKind.AUTO),
            new MemoryBudget(MemoryBudget.DEFAULT_BYTES),
            this::readClock);
    private final StandingQueries queries = new StandingQueries(world, planner);

    private ToLongFunction<Plan> searchNanos = plan -> 0;
    private long now;

    private long readClock() {
        now += searchNanos.applyAsLong(plan());
        return now;
    }

    private Plan plan() {
        return planner.groupPlannerOf(TAXIS).plan();
    }

    @BeforeEach
    void addVehiclesAndQueries() {
        world.network().nodeOrder();
        for (int i = 0; i < 1000; i++) {
            world.objects(Target.VEHICLES).put("taxi-" + i, anywhere(), Tags.NONE);
            queries.put("query-" + i, new StandingQuery.Fixed(anywhere(), TAXIS));
        }
    }

    private Location anywhere() {
        return Location.atVertex(random.nextInt(SIDE * SIDE));
    }

    /** Gives the plan after each tick. */
    private List<Plan> play(int ticks, int moving, ToLongFunction<Plan> nanos) {
        searchNanos = nanos;
        List<Plan> plans = new ArrayList<>();
        for (int tick = 0; tick < ticks; tick++) {
            for (int i = 0; i < moving; i++) {
                world.objects(Target.VEHICLES).put("taxi-" + i, anywhere(), Tags.NONE);
            }
            queries.tick(List.of(), answer -> {});
            plans.add(plan());
        }
        return plans;
    }

    private static long catchmentsWin(Plan plan) {
        return plan == Plan.CATCHMENTS ? 300 : 1500;
    }

    @Test
    void threeNoisyTicksInFiveChangeNothing() {
        play(30, 1000, NoisyClockTest::catchmentsWin);
        for (int round = 0; round < 5; round++) {
            assertThat(play(3, 1000, plan -> 100 * catchmentsWin(plan))).containsOnly(Plan.CATCHMENTS);
            assertThat(play(2, 1000, NoisyClockTest::catchmentsWin)).containsOnly(Plan.CATCHMENTS);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 8, 13, 20})
    void itFindsItsWayBackWithinAFewTicksEveryTime(int noisyTicks) {
        play(30, 1000, NoisyClockTest::catchmentsWin);
        for (int round = 0; round < 10; round++) {
            List<Plan> noisy = play(noisyTicks, 1000, plan -> 10 * catchmentsWin(plan));
            List<Plan> calm = play(25, 1000, NoisyClockTest::catchmentsWin);

            assertThat(round > 0 || noisy.stream().anyMatch(plan -> plan != Plan.CATCHMENTS))
                    .as("it is misled")
                    .isTrue();
            assertThat(calm.subList(7, 25))
                    .as("round %d: %s %s", round, noisy, calm)
                    .containsOnly(Plan.CATCHMENTS);
        }
    }

    @Test
    void aPlanThatHasReallyBecomeDearIsGivenUp() {
        play(30, 1000, NoisyClockTest::catchmentsWin);

        List<Plan> plans = play(200, 1000, plan -> plan == Plan.CATCHMENTS ? 15_000 : 1500);

        assertThat(Collections.frequency(plans, Plan.CATCHMENTS)).isLessThan(40);
    }

    /** The few searches are slow for want of cached memory, and what catchments save is not in them. */
    @Test
    void aQuietFleetKeepsItsCatchmentsAlthoughTheirSearchesAreNoQuicker() {
        assertThat(play(200, 1, plan -> 4000).subList(10, 200)).containsOnly(Plan.CATCHMENTS);
    }
}
