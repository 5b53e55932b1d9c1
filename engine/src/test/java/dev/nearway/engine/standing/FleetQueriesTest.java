package dev.nearway.engine.standing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.Networks;
import dev.nearway.engine.RandomWorld;
import dev.nearway.engine.Scene;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.PlaceFilter;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.model.QuestionAtPlaces;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Coverage, reverse queries and a pool's candidates, against plain Dijkstra from each place or query. */
class FleetQueriesTest {
    private static final Reporting EVERY_COST = new Reporting(true, 0, false);

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "INE", "HIERARCHY", "ISLANDS"})
    void theNewestAnswerIsTrueWhileQueriesComeAndGoAndTicksAreSkipped(IndexKind index) {
        int listed = 0;
        for (long seed = 0; seed < 50; seed++) {
            RandomWorld game = new RandomWorld(seed);
            StandingQueries queries = RandomPlans.queriesOn(game, index);
            List<QuestionAtPlaces> questions =
                    Stream.generate(() -> questionAtPlaces(game)).limit(3).toList();
            Map<String, StandingQuery> asked = new HashMap<>();
            Map<String, Object> newest = new HashMap<>();
            for (int tick = 0; tick < 30; tick++) {
                game.change();
                String changed = "q" + game.random.nextInt(10);
                asked.put(changed, queries.put(changed, query(game, game.pick(questions))));
                newest.remove(changed);
                if (tick % 11 == 5) {
                    queries.skipTick(List.of());
                    continue;
                }
                queries.tick(List.of(), answer -> {
                    if (answer instanceof Answer.Gaps coverage) {
                        newest.put(answer.query(), coverage.places() + " " + coverage.gaps());
                    } else if (answer instanceof Answer.Candidates candidates) {
                        newest.put(answer.query(), candidates.neighbors());
                    } else if (asked.get(answer.query()) instanceof StandingQuery.Reverse) {
                        newest.put(answer.query(), ((Answer.Nearest) answer).neighbors());
                    }
                });
                for (Map.Entry<String, StandingQuery> query : asked.entrySet()) {
                    Object truth = truth(game, query.getValue());
                    assertThat(newest.get(query.getKey()))
                            .as("seed %d, tick %d, %s", seed, tick, query)
                            .isEqualTo(truth);
                    listed += query.getValue() instanceof StandingQuery.Reverse ? ((Neighbors) truth).size() : 0;
                }
                assertThat(queries.size()).isEqualTo(asked.size());
            }
        }
        assertThat(listed).isGreaterThan(500);
    }

    private static QuestionAtPlaces questionAtPlaces(RandomWorld game) {
        Question selecting = game.filteredQuestion();
        return new QuestionAtPlaces(
                game.filteredQuestion().listing(1 + game.random.nextInt(3)).within(1000L * game.random.nextInt(60)),
                game.random.nextBoolean()
                        ? PlaceFilter.ALL
                        : new PlaceFilter(selecting.filter(), selecting.objectFilter()));
    }

    private static StandingQuery query(RandomWorld game, QuestionAtPlaces shared) {
        Reporting lenient = Reporting.DEFAULT.withMargin(20_000);
        return switch (game.random.nextInt(6)) {
            case 0 ->
                new StandingQuery.Pooled(
                        new StandingQuery.Fixed(game.location(), game.filteredQuestion(), lenient), new PoolTerms("p"));
            case 1 ->
                new StandingQuery.Pooled(
                        new StandingQuery.Following(game.objectId(), game.filteredQuestion()), new PoolTerms("p"));
            case 2, 3 -> new StandingQuery.Coverage(shared.over(), shared.question());
            default -> new StandingQuery.Reverse(shared.over(), game.objectId(), shared.question(), EVERY_COST);
        };
    }

    private static Object truth(RandomWorld game, StandingQuery query) {
        if (!(query instanceof StandingQuery.OverPlaces asked)) {
            return query.unpooled() instanceof StandingQuery.Following moving
                    ? game.truth.nearestTo(query.question(), moving.vehicle())
                    : game.truth.nearest(query.question(), query.home(), null);
        }
        ObjectTable places = game.world.objects(Target.PLACES);
        Map<String, Neighbors> answers = new TreeMap<>();
        IntStream.range(0, places.slotCount())
                .filter(slot -> asked.over().admits(places, slot))
                .forEach(slot -> answers.put(
                        places.id(slot), game.truth.nearest(query.question(), places.location(slot), null)));
        if (query instanceof StandingQuery.Reverse reverse) {
            answers.values().removeIf(found -> !found.ids().contains(reverse.of()));
            return Neighbors.sorted(answers.entrySet().stream()
                    .map(at -> new Neighbor(
                            at.getKey(), at.getValue().cost(at.getValue().ids().indexOf(reverse.of()))))
                    .toList());
        }
        int selected = answers.size();
        answers.values().removeIf(found -> found.size() == query.question().k());
        return selected + " " + answers.keySet();
    }

    @Test
    void queriesThatDifferOnlyInOfShareTheirSearchesAndAQuietTickHasNone() {
        Scene scene = new Scene("a-b:10 b-c:10", "a", "b", "c");
        scene.drive("v", "a_b", 0.1);
        scene.drive("w", "b_c", 0.9);
        Question nearest = Question.nearest(1, Target.VEHICLES).within(5000);
        for (String vehicle : List.of("v", "w", "absent")) {
            scene.queries.put(vehicle, new StandingQuery.Reverse(PlaceFilter.ALL, vehicle, nearest));
        }
        scene.queries.put("cover", new StandingQuery.Coverage(PlaceFilter.ALL, nearest));

        assertThat(scene.tick()).hasSize(4).contains(new Answer.Gaps("cover", true, 3, List.of("b")));
        assertThat(scene.tick()).isEmpty();
        assertThat(scene.searches()).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource(Direction.class)
    void theNeighboursOfAReverseQueryHaveTheirPathsInDrivingOrder(Direction direction) {
        Scene scene = new Scene("a-b:10 b-c:10", "c");
        scene.world.objects(Target.VEHICLES).put("v", Networks.at(scene.network, "a"), Tags.NONE);
        Question question = Question.nearest(1, Target.VEHICLES).heading(direction);
        scene.queries.put(
                "q",
                new StandingQuery.Reverse(
                        PlaceFilter.ALL, "v", question, new Reporting(true, Reporting.ANY_DRIFT, true)));

        int[] path = ((Answer.Nearest) scene.tick().get(0)).paths().get(0);

        assertThat(IntStream.of(path).mapToObj(scene.network::edgeId))
                .isEqualTo(direction == Direction.TO_QUERY ? List.of("a_b", "b_c") : List.of("-b_c", "-a_b"));
    }
}
