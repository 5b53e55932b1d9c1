package dev.nearway.benchmarks.ticks;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.planner.Plan;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.routes.SplitPoint;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.sgrid.TableRepairer;
import dev.nearway.engine.standing.StandingQueries;
import dev.nearway.engine.world.World;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What the job's {@code cells} and {@code search} do for a tick, without Flink between them. */
public final class Product implements TickProcessor {
    private final Cells cells;
    private final World world;
    private final Planner planner;
    private final StandingQueries queries;
    private final TableRepairer repairer;
    private final Consumer<Answer> subscriber;
    private final Map<String, Answer> answers = new HashMap<>();
    private final List<Answer> sent = new ArrayList<>();
    private boolean hasStarted;

    public Product(Cells cells, Map<String, StandingQuery> asked, Consumer<Answer> subscriber) {
        this(cells, IndexKind.AUTO, asked, subscriber);
    }

    public Product(Cells cells, IndexKind index, Map<String, StandingQuery> asked, Consumer<Answer> subscriber) {
        this(cells, index, Plan.of(index), asked, subscriber);
    }

    /** One that has only these plans to choose from. */
    Product(
            Cells cells,
            IndexKind index,
            List<Plan> plans,
            Map<String, StandingQuery> asked,
            Consumer<Answer> subscriber) {
        this.cells = cells;
        this.subscriber = subscriber;
        world = new World(cells.network());
        planner = new Planner(world, cells, index, plans, new MemoryBudget(MemoryBudget.DEFAULT_BYTES));
        queries = new StandingQueries(world, planner);
        asked.forEach(queries::put);
        repairer = index.tableRepairer(cells, world.weights());
    }

    @Override
    public void tick(List<Update> updates) {
        SimulatedFeed.apply(updates, world);
        repairer.notice(world);
        List<CellTables> repaired = hasStarted ? repairer.repairForOneTick() : repairer.repairAll();
        hasStarted = true;
        queries.tick(repaired, answer -> {
            sent.add(answer);
            subscriber.accept(answer);
        });
    }

    @Override
    public void afterTick() {
        sent.forEach(answer -> answers.put(answer.query(), answer));
        sent.clear();
    }

    Answer answer(String query) {
        return requireNonNull(answers.get(query));
    }

    @Override
    public List<Plan> plans() {
        return Stream.of(Plan.values())
                .filter(plan -> planner.groupsWith(plan) > 0)
                .toList();
    }

    public Neighbors neighbors(String query) {
        return ((Answer.Nearest) answer(query)).neighbors();
    }

    /** For its world as it is now. */
    Planner ine() {
        return new Planner(world, cells, IndexKind.INE);
    }

    List<SplitPoint> splits(String query) {
        return ((Answer.Splits) answer(query)).splits();
    }
}
