package dev.nearway.engine.standing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.RandomWorld;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.routes.QueryRoute;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** docs/records.md read literally, against the monitors, which are restored or skip a tick now and then. */
class MarginTest {
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "INE", "HIERARCHY", "VN3"})
    void aResultIsSentJustWhenTheLastNoLongerStands(IndexKind index) {
        int spared = 0;
        for (long seed = 0; seed < 80; seed++) {
            RandomWorld game = new RandomWorld(seed);
            StandingQueries queries = RandomPlans.queriesOn(game, index);
            Map<String, StandingQuery> asked = new HashMap<>();
            IntStream.range(0, 12).forEach(i -> asked.put("q" + i, queries.put("q" + i, query(game))));
            Map<String, Neighbors> held = new HashMap<>();
            for (int tick = 0; tick < 30; tick++) {
                game.change();
                if (tick % 11 == 5) {
                    queries.skipTick(List.of());
                    continue;
                }
                if (tick % 13 == 9) {
                    asked.forEach((id, query) -> queries.restore(id, query, held.get(id)));
                }
                Map<String, Neighbors> sent = new HashMap<>();
                queries.tick(List.of(), answer -> {
                    if (answer instanceof Answer.Nearest result) {
                        sent.put(result.query(), result.neighbors());
                    }
                });
                for (String id : asked.keySet()) {
                    StandingQuery query = asked.get(id);
                    Neighbors truth = answer(game, query, query.question());
                    boolean stands = held.containsKey(id) && stands(game, query, held.get(id), truth);
                    assertThat(sent.get(id))
                            .as("seed %d, tick %d, %s after %s", seed, tick, query, held.get(id))
                            .isEqualTo(stands ? null : truth);
                    spared += stands && !held.get(id).hasSameIds(truth) ? 1 : 0;
                }
                held.putAll(sent);
            }
        }
        assertThat(spared).isGreaterThan(500);
    }

    private static StandingQuery query(RandomWorld game) {
        Reporting reporting = new Reporting(
                        game.random.nextInt(3) > 0,
                        game.pick(List.of(Reporting.ANY_DRIFT, Reporting.ANY_DRIFT, 6000L)),
                        false)
                .withMargin(game.pick(List.of(0L, 4000L, 20_000L, Long.MAX_VALUE)));
        Question question = game.filteredQuestion();
        return switch (game.random.nextInt(5)) {
            case 0 -> new StandingQuery.Following(game.objectId(), question, reporting);
            case 1 ->
                new StandingQuery.Trip(game.objectId(), QueryRoute.along(new int[] {0}, false), question, reporting);
            default -> new StandingQuery.Fixed(game.location(), question, reporting);
        };
    }

    private static Neighbors answer(RandomWorld game, StandingQuery query, Question question) {
        return query instanceof StandingQuery.WithVehicle moving
                ? game.truth.nearestTo(question, moving.vehicle())
                : game.truth.nearest(question, query.home(), null);
    }

    private static boolean stands(RandomWorld game, StandingQuery query, Neighbors held, Neighbors truth) {
        Question question = query.question();
        Neighbors all = answer(game, query, question.listing(Integer.MAX_VALUE).within(Question.ANY_COST));
        if (!all.ids().containsAll(held.ids())) {
            return false;
        }
        long[] now = held.ids().stream()
                .mapToLong(id -> all.cost(all.ids().indexOf(id)))
                .toArray();
        if (IntStream.range(0, now.length)
                .anyMatch(rank -> Math.abs(now[rank] - held.cost(rank))
                        > query.reporting().costTolerance())) {
            return false;
        }
        if (!query.reporting().ordered()) {
            Arrays.sort(now);
        }
        double lacking = question.radius() == Question.ANY_COST ? Double.POSITIVE_INFINITY : (double) question.radius();
        return IntStream.range(0, Math.max(now.length, truth.size()))
                .allMatch(rank -> Math.abs((rank < now.length ? (double) now[rank] : lacking)
                                - (rank < truth.size() ? (double) truth.cost(rank) : lacking))
                        <= (double) query.reporting().margin());
    }
}
