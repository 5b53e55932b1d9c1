package dev.nearway.engine;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.fleet.FleetLimits;
import dev.nearway.engine.fleet.Pools;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerListener;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NotOnTheMap;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.sgrid.TableRepairer;
import dev.nearway.engine.standing.StandingQueries;
import dev.nearway.engine.standing.Subscription;
import dev.nearway.engine.world.Attributes;
import dev.nearway.engine.world.DirectedTarget;
import dev.nearway.engine.world.TagFilter;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.Weights;
import dev.nearway.engine.world.World;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Nearest neighbours by road as a plain library: tell it where things are, and ask, once or for good. Costs are in the units of the
 * network's scale. A vertex or edge that the network lacks is a {@link BadInputException}, and changes nothing. Not
 * thread-safe.
 */
@PublicApi
public final class Engine {
    /** Changes are remembered, and plans kept, until a tick ends. So one ends after so many calls, whatever they are. */
    private static final int MOST_CALLS_A_TICK = 1 << 14;

    private final World world;
    private final Planner planner;
    private final TableRepairer repairer;

    private final StandingQueries standing;
    private final FleetLimits fleetLimits = new FleetLimits();
    private final Pools pools = new Pools();
    private final Map<String, Subscription> subscriptions = new HashMap<>();

    /** Answers that the listeners have yet to hear. */
    private final Deque<Answer> undelivered = new ArrayDeque<>();

    private int calls;

    public Engine(Network network, IndexKind index) {
        this(new Cells(network, Cells.defaultSize(network)), index);
    }

    @Internal
    public Engine(Cells cells, IndexKind index) {
        world = new World(cells.network());
        planner = new Planner(world, cells, index);
        repairer = index.tableRepairer(cells, world.weights());
        standing = new StandingQueries(world, planner);
    }

    public void put(Target target, String id, Location location, Tags tags) {
        put(target, id, location, tags, Attributes.NONE);
    }

    public void put(Target target, String id, Location location, Tags tags, Attributes attributes) {
        location.checkOn(world.network());
        world.objects(target).put(id, location, tags, attributes);
        countCall();
    }

    public void remove(Target target, String id) {
        world.objects(target).remove(id);
        countCall();
    }

    public void setCost(int edge, int units) {
        if (units < 0) {
            throw new IllegalArgumentException("a cost cannot be negative");
        }
        NotOnTheMap.checkEdge(edge, world.network());
        world.setWeight(edge, units);
        countCall();
    }

    /** Closes an edge until its cost is set again. */
    public void close(int edge) {
        NotOnTheMap.checkEdge(edge, world.network());
        world.setWeight(edge, Weights.CLOSED);
        countCall();
    }

    public Neighbors nearest(Question question, Location origin) {
        origin.checkOn(world.network());
        catchUp();
        return planner.nearest(question, origin);
    }

    /** From where a vehicle is, and without it. Empty while it is absent. */
    public Neighbors nearestTo(Question question, String vehicle) {
        catchUp();
        return planner.nearestTo(question, vehicle);
    }

    /**
     * Distance browsing: the objects that can be reached, by cost and then id, each found only when it is asked for. It
     * uses SILC, whichever index answers the other questions. Those may be asked meanwhile, but once an object or a cost
     * has changed the iterator throws {@link java.util.ConcurrentModificationException}.
     */
    public Iterator<Neighbor> browse(Target target, Direction direction, TagFilter filter, Location origin) {
        origin.checkOn(world.network());
        catchUp();
        return planner.silc().browse(DirectedTarget.of(target, direction), filter, origin);
    }

    /**
     * Registers a standing query, in place of any with this id. Its listener hears the answer at the next {@link #tick},
     * and then each that is news.
     *
     * @throws BadInputException if its route has a gap, its {@code via} points cannot be routed, or its pool has another target or is
     *     full. Nothing has changed then
     */
    public void register(String id, StandingQuery query, AnswerListener listener) {
        fleetLimits.check(id, query);
        standing.put(id, query);
        fleetLimits.put(id, query);
        if (!(query instanceof StandingQuery.Pooled)) {
            pools.remove(id);
        }
        forgetListener(id);
        subscriptions.put(id, new Subscription(listener));
    }

    public void unregister(String id) {
        standing.remove(id);
        fleetLimits.put(id, null);
        pools.remove(id);
        forgetListener(id);
    }

    private void forgetListener(String id) {
        if (subscriptions.remove(id) != null) {
            undelivered.removeIf(answer -> answer.query().equals(id));
        }
    }

    /**
     * Brings the standing queries up to date with the changes since the last tick, and then calls their listeners, on
     * this thread. They may use the engine. If one throws, the others hear their answers at the next tick.
     */
    public void tick() {
        calls = 0;
        repairer.notice(world);
        standing.tick(repairer.repairAll(), answer -> {
            if (answer instanceof Answer.Candidates candidates) {
                pools.offer(candidates);
            } else {
                undelivered.add(answer);
            }
        });
        pools.assign(undelivered::add);
        for (Answer answer = undelivered.poll(); answer != null; answer = undelivered.poll()) {
            requireNonNull(subscriptions.get(answer.query())).offer(answer);
        }
    }

    private void countCall() {
        if (++calls >= MOST_CALLS_A_TICK) {
            catchUp();
        }
    }

    private void catchUp() {

        if (world.hasChanged() || ++calls >= MOST_CALLS_A_TICK) {
            calls = 0;
            repairer.notice(world);
            standing.skipTick(List.of());
        }
        if (repairer.staleCount() > 0) {
            repairer.repairAll().forEach(planner::install);
        }
    }
}
