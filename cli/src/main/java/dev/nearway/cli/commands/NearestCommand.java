package dev.nearway.cli.commands;

import dev.nearway.cli.options.FeedOptions;
import dev.nearway.cli.options.NetworkOptions;
import dev.nearway.cli.options.QueryOptions;
import dev.nearway.cli.process.TerminalCommand;
import dev.nearway.cli.tables.AnswerPrinter;
import dev.nearway.cli.tables.AssignmentPrinter;
import dev.nearway.connectors.feeds.SortedFeed;
import dev.nearway.connectors.updates.Resolver;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.fleet.FleetLimits;
import dev.nearway.engine.fleet.Pools;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.input.WorldBuilder;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.standing.StandingQueries;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import dev.nearway.jobs.options.WorldOptions;
import dev.nearway.schemas.Bounds;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "nearest",
        description = "Answers one query, or one pool, on the world that the files describe, without Flink.")
public final class NearestCommand extends TerminalCommand {

    @Mixin
    private NetworkOptions networkOptions;

    @Mixin
    private FeedOptions feeds;

    @Mixin
    private QueryOptions queryOptions;

    @Option(
            names = "--time",
            paramLabel = "TIME",
            description =
                    "The moment to ask at, in ISO-8601 or epoch milliseconds (default: that of the newest record).")
    private @Nullable Instant time;

    @Option(
            names = "--format",
            paramLabel = "table|json|geojson",
            description = "How to print the answer (default: table).")
    private AnswerPrinter.Style style = AnswerPrinter.Style.TABLE;

    @Mixin
    private WorldOptions worldOptions;

    @Override
    public Integer call() throws IOException {
        worldOptions.check();
        feeds.require();
        Map<String, Bounds> where = queryOptions.where();
        SharedNetwork shared =
                SharedNetwork.of(networkOptions.open(terminal, feeds.zone()).network());
        Network network = shared.network();
        Resolver resolver = new Resolver(shared, worldOptions.maxSnap());
        WorldBuilder moment = readMoment(shared, where == null ? Set.of() : where.keySet());
        long now = time == null ? moment.newest() : time.toEpochMilli();
        if (time == null && network.hours() != null) {
            terminal.say("The costs vary by the hour, and these are for " + Instant.ofEpochMilli(now)
                    + ": --time gives another.");
        }
        World world = moment.world(network, now, worldOptions.vehicleTtl());

        boolean hasPlaces = world.objects(Target.PLACES).size() > 0;
        String pool = queryOptions.pool();
        List<Update.PutQuery> asked = new ArrayList<>(pool == null ? List.of() : moment.pool(pool, now));
        if (queryOptions.asksItself()) {
            asked.add((Update.PutQuery) resolver.resolve(queryOptions.query(network, hasPlaces, where), now)
                    .get(0));
        } else if (asked.isEmpty()) {
            terminal.say("The files hold no query of that pool at " + Instant.ofEpochMilli(now) + ".");
        }

        Cells cells = shared.cells(worldOptions.cellSize(network));
        // For one search, no index repays its building.
        boolean isOneSearch = asked.size() == 1 && !(asked.get(0).query() instanceof StandingQuery.OverPlaces);
        IndexKind index = worldOptions.index() == IndexKind.AUTO && isOneSearch ? IndexKind.INE : worldOptions.index();
        StandingQueries queries = new StandingQueries(
                world, new Planner(world, cells, index, new MemoryBudget(worldOptions.indexBytes(), terminal::say)));
        Map<String, StandingQuery> standing = register(asked, queries, world, now);
        List<Answer> answers = new ArrayList<>();
        queries.tick(index.tableRepairer(cells, world.weights()).repairAll(), answers::add);
        if (pool == null) {
            new AnswerPrinter(terminal, world, standing.values().iterator().next(), now).print(answers, style);
        } else {
            new AssignmentPrinter(terminal, world, standing, now).print(assign(answers), style);
        }
        return 0;
    }

    private Map<String, StandingQuery> register(
            List<Update.PutQuery> asked, StandingQueries queries, World world, long now) {
        FleetLimits limits = new FleetLimits();
        Map<String, StandingQuery> standing = new HashMap<>();
        for (Update.PutQuery put : asked) {
            limits.check(put.id(), put.query());
            limits.put(put.id(), put.query());
            standing.put(put.id(), queries.put(put.id(), put.query()));
            if (put.query().unpooled() instanceof StandingQuery.WithVehicle moving) {
                remarkIfAbsent(world, Target.VEHICLES, moving.vehicle(), now);
            } else if (put.query() instanceof StandingQuery.Reverse reverse) {
                remarkIfAbsent(world, reverse.question().target(), reverse.of(), now);
            }
        }
        return standing;
    }

    private void remarkIfAbsent(World world, Target target, String id, long now) {
        if (world.objects(target).location(id) == null) {
            terminal.say("The " + (target == Target.VEHICLES ? "vehicle " : "place ") + BadInputException.quote(id)
                    + " is not on the map at " + Instant.ofEpochMilli(now) + ".");
        }
    }

    private static List<Answer.Assigned> assign(List<Answer> answers) {
        Pools pools = new Pools();
        for (Answer answer : answers) {
            if (answer instanceof Answer.Candidates candidates) {
                pools.offer(candidates);
            }
        }
        List<Answer.Assigned> assignments = new ArrayList<>();
        pools.assign(assignments::add);
        return assignments;
    }

    private WorldBuilder readMoment(SharedNetwork shared, Set<String> attributes) throws IOException {
        try (SortedFeed feed = feeds.sort(terminal, shared.network(), 0)) {
            feed.comparison().unmatched(queryOptions.tags(), attributes).forEach(terminal::say);
            return FeedUpdates.worldAt(
                    feed,
                    shared,
                    worldOptions.maxSnap(),
                    time == null ? Long.MAX_VALUE : time.toEpochMilli(),
                    terminal);
        }
    }
}
