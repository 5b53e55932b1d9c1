package dev.nearway.benchmarks.fleet;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.Engine;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.Weights;
import dev.nearway.simulator.rides.Dispatcher;
import dev.nearway.simulator.rides.Taxi;
import java.util.HashMap;
import java.util.Map;

/** A rule that asks the library which taxis reach a pickup soonest. */
abstract class EngineDispatcher implements Dispatcher {
    static final Question TAXIS = Question.nearest(1, Target.VEHICLES).heading(Direction.TO_QUERY);

    final Engine engine;
    /** Those that the engine has. */
    final Map<String, Taxi> offered = new HashMap<>();

    EngineDispatcher(Network network) {
        engine = new Engine(network, IndexKind.AUTO);
    }

    @Override
    public final void reweigh(int edge, int cost) {
        if (cost == Weights.CLOSED) {
            engine.close(edge);
        } else {
            engine.setCost(edge, cost);
        }
    }

    final void offer(Taxi taxi) {
        offered.put(taxi.id(), taxi);
        engine.put(Target.VEHICLES, taxi.id(), taxi.location(), Tags.NONE);
    }

    final Taxi withdraw(String taxi) {
        engine.remove(Target.VEHICLES, taxi);
        return requireNonNull(offered.remove(taxi));
    }
}
