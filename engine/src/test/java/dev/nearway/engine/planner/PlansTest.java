package dev.nearway.engine.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.Networks;
import dev.nearway.engine.RandomWorld;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.standing.StandingQueries;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.TagFilter;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlansTest {
    private static final Question TAXIS = Question.nearest(10, Target.VEHICLES);

    @ParameterizedTest
    @EnumSource
    void everyPlanKeepsAnswersCurrentWhileQueriesComeAndGo(Plan plan) {
        play(List.of(plan));
    }

    @Test
    void answersStayCurrentWhilePlansChangeInMidTick() {
        play(List.of(Plan.values()));
    }

    private static void play(List<Plan> plans) {
        for (long seed = 0; seed < 40; seed++) {
            RandomWorld game = new RandomWorld(seed);
            // Now and then there is too little memory for all catchments.
            MemoryBudget budget = new MemoryBudget(
                    plans.contains(Plan.CATCHMENTS) && seed % 4 == 0 ? 2000 : MemoryBudget.DEFAULT_BYTES);
            Planner planner = new Planner(game.world, new Cells(game.network, 9), IndexKind.AUTO, plans, budget);
            StandingQueries queries = new StandingQueries(game.world, planner);
            Map<String, StandingQuery> asked = new HashMap<>();
            Map<String, Neighbors> told = new HashMap<>();
            Random turns = new Random(seed);
            for (int tick = 0; tick < 25; tick++) {
                game.change();
                for (int i = tick == 0 ? 12 : 1; i > 0; i--) {
                    String id = "q" + game.random.nextInt(12);
                    Question question = game.filteredQuestion();
                    Reporting exact = new Reporting(true, 0, false);
                    StandingQuery query = game.random.nextInt(4) > 0
                            ? new StandingQuery.Fixed(game.location(), question, exact)
                            : new StandingQuery.Following(game.objectId(), question, exact);
                    asked.put(id, queries.put(id, query));
                }
                queries.tick(List.of(), answer -> {
                    told.put(answer.query(), ((Answer.Nearest) answer).neighbors());
                    planner.groupPlannerOf(asked.get(answer.query()).question())
                            .adopt(plans.get(turns.nextInt(plans.size())));
                });
                for (var query : asked.entrySet()) {
                    Question question = query.getValue().question();
                    assertThat(told.get(query.getKey()))
                            .as("seed %d, tick %d, %s", seed, tick, query)
                            .isEqualTo(
                                    query.getValue() instanceof StandingQuery.Following following
                                            ? game.truth.nearestTo(question, following.vehicle())
                                            : game.truth.nearest(
                                                    question, query.getValue().home(), null));
                }
            }
            asked.keySet().forEach(queries::remove);
            IntStream.range(0, 130).forEach(tick -> queries.tick(List.of(), answer -> {}));
            assertThat(budget.used()).as("seed %d", seed).isZero();
        }
    }

    @Test
    void theReckoningFavoursWhatSuitsEachLoad() {
        int nodes = 70_000;
        assertThat(cheapest(new GroupLoad(1e5, 1e5, 100_000, 1, 3000, 10, 200, 200, 150, nodes)))
                .isEqualTo(Plan.SWEEP);
        assertThat(cheapest(new GroupLoad(20, 0, 0, 1, 10_000, 10, 64, 64, 0, nodes)))
                .isEqualTo(Plan.DESCENT);
        assertThat(cheapest(new GroupLoad(100, 0, 0, 1, 40, 10, 20_000, 20_000, 150, nodes)))
                .isEqualTo(Plan.EXPANSION);
        assertThat(cheapest(new GroupLoad(250, 250, 20_000, 1, 40, 10, 20_000, 20, 0, nodes)))
                .isEqualTo(Plan.CATCHMENTS);
        assertThat(cheapest(new GroupLoad(2, 0, 0, 1, 3400, 10, 200, 200, 0, nodes)))
                .isEqualTo(Plan.SGRID);
        assertThat(cheapest(new GroupLoad(2, 0, 0, 1, 3400, 10, 200, 200, 150, nodes)))
                .isEqualTo(Plan.EXPANSION);
    }

    private static Plan cheapest(GroupLoad load) {
        return Stream.of(Plan.values())
                .min(Comparator.comparingDouble(plan -> plan.tickNanos(load)))
                .orElseThrow();
    }

    @Test
    void aFloodOfQueriesGetsASweepWithinItsFirstTick() {
        World world = new World(Networks.grid(40));
        // As a compiled network has it.
        world.network().nodeOrder();
        Planner planner = new Planner(world, new Cells(world.network(), 100), IndexKind.AUTO);
        Random random = new Random(1);
        for (int i = 0; i < 20; i++) {
            world.objects(Target.VEHICLES).put("taxi-" + i, Location.atVertex(random.nextInt(1600)), Tags.NONE);
        }
        planner.applyChanges();
        for (int i = 0; i < 5000; i++) {
            planner.nearest(TAXIS, Location.atVertex(random.nextInt(1600)));
        }
        planner.applyChanges();

        assertThat(planner.groupsWith(Plan.SWEEP)).isEqualTo(1);
        assertThat(planner.searchesBy(IndexKind.INE)).isLessThan(200);
    }

    @Test
    void manyRareFiltersDoNotEachSearchTheWholeMap() {
        World world = new World(Networks.grid(80));
        world.network().nodeOrder();
        Cells cells = new Cells(world.network(), 100);
        Planner planner = new Planner(world, cells, IndexKind.AUTO);
        Planner ine = new Planner(world, cells, IndexKind.INE);
        Random random = new Random(1);
        for (int tick = 0; tick < 2; tick++) {
            for (int i = 0; i < 3000; i++) {
                Tags tags = Tags.of("fleet-" + random.nextInt(1000), "kind-" + random.nextInt(2));
                world.objects(Target.VEHICLES).put("taxi-" + i, Location.atVertex(random.nextInt(6400)), tags);
            }
            world.objects(Target.VEHICLES).remove("taxi-" + tick);
            planner.applyChanges();
            long settled = 0;
            for (int i = 0; i < 200; i++) {
                Tags one = Tags.of("fleet-" + i);
                Question question = TAXIS.matching(List.of(
                                new TagFilter(Tags.NONE, one),
                                new TagFilter(Tags.of("fleet-" + i, "fleet-" + (i + 1), "none"), Tags.NONE),
                                new TagFilter(one, Tags.of("kind-0")),
                                new TagFilter(Tags.of("kind-0", "kind-1"), one))
                        .get(i % 4));
                Location origin = Location.atVertex(random.nextInt(6400));
                Search search = planner.searchFrom(question, origin, ObjectTable.ABSENT, null);
                settled += search.frontier().settled();
                assertThat(search.topK().neighbors()).isEqualTo(ine.nearest(question, origin));
            }
            assertThat(settled).isLessThan(200 * 6400 / 4);
        }
    }

    @Test
    void thousandsOfFiltersStayWithinTheBudgetAndAreForgotten() {
        World world = new World(Networks.grid(10));
        world.network().nodeOrder();
        List<String> warnings = new ArrayList<>();
        MemoryBudget budget = new MemoryBudget(1 << 20, warnings::add);
        Planner planner = new Planner(world, new Cells(world.network(), 100), IndexKind.AUTO, budget);
        for (int i = 0; i < 3000; i++) {
            world.objects(Target.VEHICLES).put("taxi-" + i, Location.atVertex(i % 100), Tags.of("fleet-" + i));
        }
        planner.applyChanges();
        for (int i = 0; i < 3000; i++) {
            Question question =
                    Question.nearest(1, Target.VEHICLES).matching(new TagFilter(Tags.NONE, Tags.of("fleet-" + i)));
            for (int vertex = 0; vertex < 17; vertex++) {
                assertThat(planner.nearest(question, Location.atVertex(5 * vertex))
                                .id(0))
                        .isEqualTo("taxi-" + i);
            }
        }

        assertThat(budget.used()).isBetween(1L << 19, 1L << 20);
        assertThat(warnings).doesNotHaveDuplicates().anyMatch(warning -> warning.matches(".*sweep.*--index-memory"));
        IntStream.range(0, 130).forEach(tick -> planner.applyChanges());
        assertThat(budget.used()).isZero();
        assertThat(Stream.of(Plan.values()).mapToInt(planner::groupsWith).sum()).isZero();
    }
}
