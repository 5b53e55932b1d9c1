package dev.nearway.engine.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PoolsTest {
    private final Pools pools = new Pools();

    @Test
    void theNearerRiderGivesWaySoThatBothAreServed() {
        offer("near", 0, 0, "a=10 b=500");
        offer("far", 0, 0, "a=400");

        assertThat(assign(pools)).containsExactly("far a=400", "near b=500");
        assertThat(pools.unservedCount()).isZero();
    }

    @Test
    void priorityDecidesWhoGoesWithout() {
        offer("usual", 0, 0, "a=10");
        offer("urgent", 100, 0, "a=109");
        assertThat(assign(pools)).containsExactly("urgent a=109", "usual none");
        assertThat(pools.unservedCount()).isOne();

        offer("urgent", 100, 0, "a=111");
        assertThat(assign(pools)).containsExactly("urgent none", "usual a=10");
    }

    @Test
    void anObjectIsKeptUntilAnotherSavesMoreThanTheSwitchCost() {
        offer("q", 0, 60, "a=100 b=110");
        assign(pools);

        offer("q", 0, 60, "b=40 a=100");
        assertThat(assign(pools)).isEmpty();
        offer("q", 0, 60, "b=39 a=100");
        assertThat(assign(pools)).containsExactly("q b=39");
    }

    @Test
    void aQueryThatChangesItsPoolTakesItsObjectAlongAndFreesItInTheOld() {
        offer("first", 0, 60, "a=10");
        offer("second", 0, 0, "a=20");
        assign(pools);

        pools.offer(new Answer.Candidates(
                "first", true, new PoolTerms("other", 0, 60), Target.VEHICLES, parse("b=1 a=10")));

        assertThat(assign(pools)).containsExactly("first a=10", "second a=20");
        assertThat(pools.poolCount()).isEqualTo(2);
    }

    @Test
    void everyAssignmentIsTheBestWhateverTheOrderOfArrivalAndTheRestarts() {
        for (long seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            // Few values make ties, and the largest must not overflow.
            long unit = seed % 10 == 0 ? Question.ANY_COST / 8 : 1;
            Pools steady = new Pools();
            Map<String, Answer.Candidates> asked = new TreeMap<>();
            Map<String, Answer.Candidates> saved = new HashMap<>();
            Map<String, String> held = new HashMap<>();
            for (int tick = 0; tick < 12; tick++) {
                for (int changes = random.nextInt(5); changes > 0; changes--) {
                    String query = "q" + random.nextInt(7);
                    if (random.nextInt(5) == 0) {
                        steady.remove(query);
                        Stream.of(asked, saved, held).forEach(map -> map.remove(query));
                    } else {
                        asked.put(query, candidates(query, unit, random));
                        steady.offer(asked.get(query));
                    }
                }
                Pools restarted = new Pools();
                saved.values().forEach(restarted::restore);
                List<Answer.Candidates> shuffled = new ArrayList<>(asked.values());
                Collections.shuffle(shuffled, random);
                shuffled.forEach(restarted::offer);

                Map<String, String> before = new HashMap<>(held);
                List<String> news = new ArrayList<>();
                steady.assign(assigned -> {
                    news.add(describe(assigned));
                    saved.put(assigned.query(), steady.saved(assigned));
                    held.put(
                            assigned.query(),
                            assigned.neighbor() == null
                                    ? null
                                    : assigned.neighbor().id());
                });

                assertThat(assign(restarted)).as("seed %d, tick %d", seed, tick).isEqualTo(news);
                assertThat(held.values().stream().filter(Objects::nonNull)).doesNotHaveDuplicates();
                Score score = asked.values().stream()
                        .map(query -> Score.of(query, held.get(query.query()), before))
                        .reduce(Score.NOTHING, Score::plus);
                assertThat(score).as("seed %d, tick %d", seed, tick).isEqualTo(best(shuffled, new HashSet<>(), before));
            }
        }
    }

    private static Answer.Candidates candidates(String query, long unit, Random random) {
        List<Neighbor> listed = random.ints(random.nextInt(5), 0, 6)
                .distinct()
                .mapToObj(object -> new Neighbor("o" + object, unit * random.nextInt(6)))
                .toList();
        PoolTerms terms = new PoolTerms(
                "p",
                (unit == 1 ? 1 : 500_000_000_000_000L) * (random.nextInt(5) - 2),
                unit * random.nextInt(2) * random.nextInt(3));
        return new Answer.Candidates(query, false, terms, Target.VEHICLES, Neighbors.sorted(listed));
    }

    private record Score(int served, long cost, int kept) {
        static final Score NOTHING = new Score(0, 0, 0);
        static final Comparator<Score> BEST_FIRST = Comparator.<Score>comparingInt(score -> -score.served)
                .thenComparingLong(Score::cost)
                .thenComparingInt(score -> -score.kept);

        static Score of(Answer.Candidates query, String object, Map<String, String> before) {
            if (object == null) {
                return NOTHING;
            }
            int kept = object.equals(before.get(query.query())) ? 1 : 0;
            long cost = query.neighbors().cost(query.neighbors().ids().indexOf(object));
            return new Score(
                    1, cost - query.terms().priority() - kept * query.terms().switchCost(), kept);
        }

        Score plus(Score other) {
            return new Score(served + other.served, cost + other.cost, kept + other.kept);
        }
    }

    /** Tries every assignment. */
    private static Score best(List<Answer.Candidates> queries, Set<String> taken, Map<String, String> before) {
        if (queries.isEmpty()) {
            return Score.NOTHING;
        }
        List<Answer.Candidates> rest = queries.subList(1, queries.size());
        List<Score> scores = new ArrayList<>(List.of(best(rest, taken, before)));
        for (String object : queries.get(0).neighbors().ids()) {
            if (taken.add(object)) {
                scores.add(Score.of(queries.get(0), object, before).plus(best(rest, taken, before)));
                taken.remove(object);
            }
        }
        return Collections.min(scores, Score.BEST_FIRST);
    }

    @Test
    void anAssignmentOutlastsThousandsOfCandidatesThatComeAndGo() {
        offer("q", 0, 0, "a=1");
        assign(pools);

        for (int tick = 0; tick < 3000; tick++) {
            offer("q", 0, 0, tick + "=1 a=1");
            assertThat(assign(pools)).isEmpty();
        }
    }

    private void offer(String query, long priority, long switchCost, String neighbors) {
        pools.offer(new Answer.Candidates(
                query, false, new PoolTerms("p", priority, switchCost), Target.VEHICLES, parse(neighbors)));
    }

    private static Neighbors parse(String text) {
        return Neighbors.sorted(Stream.of(text.split(" "))
                .map(pair -> pair.split("="))
                .map(pair -> new Neighbor(pair[0], Long.parseLong(pair[1])))
                .toList());
    }

    private static List<String> assign(Pools pools) {
        List<String> news = new ArrayList<>();
        pools.assign(assigned -> news.add(describe(assigned)));
        news.sort(null);
        return news;
    }

    private static String describe(Answer.Assigned assigned) {
        Neighbor given = assigned.neighbor();
        return assigned.query() + " " + (given == null ? "none" : given.id() + "=" + given.cost());
    }
}
