package dev.nearway.engine.ine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.RandomWorld;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CatchmentsTest {
    @Test
    void aRepairedCatchmentHasWhatDijkstraSettlesAndGivesItsAnswers() {
        int repairs = 0;
        for (long seed = 0; seed < 300; seed++) {
            RandomWorld game = new RandomWorld(seed);
            Catchments catchments = new Catchments(game.world, new MemoryBudget(MemoryBudget.DEFAULT_BYTES));
            Catchment catchment = new Catchment();
            Search search = new Search(game.world);
            Question question = seed % 3 == 0 ? game.filteredQuestion() : game.question();
            Location origin = game.location();
            for (int tick = 0; tick < 20; tick++) {
                game.change();
                for (int i = game.random.nextInt(4); i > 0; i--) {
                    int edge = game.random.nextInt(game.network.edgeCount());
                    game.setWeight(edge, game.random.nextInt(8) == 0 ? Weights.CLOSED : game.random.nextInt(4));
                }
                catchments.applyChanges();
                game.world.forgetChanges();
                // A query that no change reaches is not searched, and its catchment meets several ticks' changes at
                // once.
                if (game.random.nextInt(4) == 0) {
                    continue;
                }
                long version = catchment.version;
                long limit = catchment.entries.length == 0 ? -1 : limit(catchment);
                search.begin(question, ObjectTable.ABSENT);
                search.startFrom(origin);
                catchments.expand(search, catchment);

                assertThat(search.topK().neighbors())
                        .as("seed %d, tick %d", seed, tick)
                        .isEqualTo(game.truth.nearest(question, origin, null));
                if (catchment.version != version) {
                    repairs += limit == limit(catchment) ? 1 : 0;
                    long[] nodes = Arrays.copyOf(catchment.entries, catchment.entries.length - 1);
                    assertThat(Arrays.stream(nodes).map(Catchment::costOf).toArray())
                            .isSorted();
                    assertThat(Arrays.stream(nodes).sorted().boxed().toList())
                            .as("seed %d, tick %d", seed, tick)
                            .isEqualTo(settled(search, limit(catchment)));
                }
            }
        }
        assertThat(repairs).isGreaterThan(1000);
    }

    private static long limit(Catchment catchment) {
        return catchment.cost(catchment.entries.length - 1) - 1;
    }

    private static List<Long> settled(Search search, long limit) {
        Frontier frontier = search.frontier();
        frontier.reset();
        for (int seed = 0; seed < search.seedCount(); seed++) {
            frontier.reach(search.seedNode(seed), search.seedCost(seed));
        }
        List<Long> entries = new ArrayList<>();
        for (int node = frontier.next(limit); node != Frontier.DONE; node = frontier.next(limit)) {
            entries.add(Catchment.entry(node, frontier.cost(node)));
            frontier.relaxArcs(search.roads(), node, limit);
        }
        return entries.stream().sorted().toList();
    }
}
