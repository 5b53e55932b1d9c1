package dev.nearway.engine.sgrid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.RandomWorld;
import dev.nearway.engine.Town;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.world.ObjectTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredNeighborsTest {
    private final Town town = new Town(48);

    @ParameterizedTest
    @ValueSource(longs = {3000, MemoryBudget.DEFAULT_BYTES})
    void searchesThatStopAtStoredListsAreExactWhileTheWorldChanges(long bytes) {
        int survivors = 0;
        for (long seed = 0; seed < 45; seed++) {
            RandomWorld game = new RandomWorld(seed);
            Cells cells = new Cells(game.network, game.pick(List.of(1, 4, 9, 30)));
            SGrid sgrid = new SGrid(game.world, cells, new MemoryBudget(bytes));
            TableRepairer repairer = new TableRepairer(cells, game.world.weights());
            Search search = new Search(game.world);
            Question question = game.question();
            IntStream.range(0, 10).forEach(i -> game.change());
            for (int tick = 0; tick < 8; tick++) {
                game.change();
                repairer.notice(game.world);
                sgrid.applyChanges();
                game.world.forgetChanges();
                survivors += sgrid.storedLists();
                repairer.repairWithin(game.pick(List.of(0, 1, 1 << 30))).forEach(sgrid::install);
                for (int i = 0; i < 30; i++) {
                    Location origin = game.location();
                    String excluded = game.random.nextBoolean() ? game.objectId() : null;
                    search.begin(
                            question,
                            excluded == null
                                    ? ObjectTable.ABSENT
                                    : game.world.objects(question.target()).slotOf(excluded));
                    search.startFrom(origin);
                    sgrid.expand(search);
                    assertThat(search.topK().neighbors())
                            .as("seed %d, tick %d, %s from %s", seed, tick, question, origin)
                            .isEqualTo(game.truth.nearest(question, origin, excluded));
                }
            }
        }
        assertThat(survivors).isGreaterThan(50);
    }

    @Test
    void listsSpareMostOfTheWorkAmongRestingObjects() {
        town.put("taxi", 20, town::anywhere);
        SGrid stored = sgrid(new MemoryBudget(MemoryBudget.DEFAULT_BYTES));
        ask(stored, 3000);

        assertThat(ask(stored, 500)).isLessThan(ask(sgrid(null), 500) / 5);
    }

    @Test
    void aChangeDropsOnlyTheListsNearIt() {
        town.put("taxi", 300, town::anywhere);
        SGrid sgrid = sgrid(new MemoryBudget(MemoryBudget.DEFAULT_BYTES));
        ask(sgrid, 3000);
        int all = sgrid.storedLists();

        town.put("newcomer", 1, town::anywhere);
        town.applyChanges(sgrid);

        assertThat(sgrid.storedLists()).isBetween(all * 9 / 10, all - 1);
    }

    @Test
    void listsCostLittleWhereEverythingMoves() {
        town.put("taxi", 20, town::anywhere);
        SGrid stored = sgrid(new MemoryBudget(MemoryBudget.DEFAULT_BYTES));
        SGrid plain = sgrid(null);
        for (int tick = 0; tick < 120; tick++) {
            town.put("taxi", 20, town::anywhere);
            plain.applyChanges();
            town.applyChanges(stored);
            ask(stored, 50);
            ask(plain, 50);
        }

        assertThat(stored.work()).isLessThan(plain.work() * 5 / 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void saysWhenTheBudgetIsFullAndGivesItBackOnceNobodyAsks(int movesPerTick) {
        List<String> warnings = new ArrayList<>();
        MemoryBudget budget = new MemoryBudget(50_000, warnings::add);
        town.put("taxi", 20, town::anywhere);
        SGrid sgrid = sgrid(budget);
        ask(sgrid, 3000);
        assertThat(sgrid.storedLists()).isPositive();
        assertThat(warnings).singleElement().asString().contains("S-GRID", "--index-memory");

        for (int tick = 0; tick < 100; tick++) {
            town.put("taxi", movesPerTick, town::anywhere);
            town.applyChanges(sgrid);
        }
        assertThat(budget.used()).isZero();
    }

    private SGrid sgrid(@Nullable MemoryBudget budget) {
        town.world.forgetChanges();
        SGrid sgrid = new SGrid(town.world, town.cells, budget);
        new TableRepairer(town.cells, town.world.weights()).repairAll().forEach(sgrid::install);
        return sgrid;
    }

    /** Gives the work that it took. */
    private long ask(SGrid sgrid, int searches) {
        long before = sgrid.work();
        for (int i = 0; i < searches; i++) {
            town.nearest(sgrid, 5, town.anywhere());
        }
        return sgrid.work() - before;
    }
}
