package dev.nearway.benchmarks.fleet;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerListener;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Question;
import dev.nearway.simulator.rides.Ride;
import dev.nearway.simulator.rides.Taxi;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All requests are in one pool until their pickup, and a taxi goes wherever its newest assignment says. */
final class PoolDispatcher extends EngineDispatcher implements AnswerListener {
    private static final int SWITCH_SECONDS = 30;

    private final Question question;
    private final PoolTerms terms;
    private final Map<String, Ride> open = new HashMap<>();
    /** By ride: the taxi that is on its way. */
    private final Map<String, Taxi> sent = new HashMap<>();

    PoolDispatcher(Network network, int k) {
        super(network);
        question = TAXIS.listing(k);
        terms = new PoolTerms("taxis", 0, network.scale().toUnits(SWITCH_SECONDS));
    }

    @Override
    public void request(Ride ride) {
        open.put(ride.id(), ride);
        engine.register(
                ride.id(), new StandingQuery.Pooled(new StandingQuery.Fixed(ride.from(), question), terms), this);
    }

    @Override
    public void dispatch(List<Taxi> taxis) {
        taxis.forEach(this::offer);
        engine.tick();
    }

    @Override
    public void onAssignment(Answer.Assigned assignment) {
        Ride ride = requireNonNull(open.get(assignment.query()));
        Taxi former = sent.remove(ride.id());
        // It may have been given its next ride already.
        if (former != null && ride.equals(former.ride())) {
            former.stop();
        }
        if (assignment.neighbor() != null) {
            Taxi taxi = requireNonNull(offered.get(assignment.neighbor().id()));
            taxi.sendTo(ride);
            sent.put(ride.id(), taxi);
        }
    }

    @Override
    public void pickedUp(Ride ride, Taxi taxi) {
        open.remove(ride.id());
        sent.remove(ride.id());
        engine.unregister(ride.id());
        withdraw(taxi.id());
    }
}
