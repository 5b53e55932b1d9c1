package dev.nearway.jobs.fleet;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.answers.Refusals;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.fleet.FleetLimits;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.jobs.codecs.QueryCodec;
import dev.nearway.jobs.network.JobNetwork;
import dev.nearway.jobs.ticks.TickOperator;
import dev.nearway.jobs.track.QueryChange;
import dev.nearway.jobs.triage.TriageOperator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Holds new records of queries to the {@link FleetLimits}, and passes on all that it does not reject. It has one key, since a record
 * may take a query from any pool to any other. Those of one tick are judged by id, after all that make room.
 */
public final class AdmitOperator extends TickOperator<List<QueryChange>, QueryChange>
        implements OneInputStreamOperator<QueryChange, QueryChange> {
    private final @Nullable String obstacle;

    private transient MapState<String, StandingQuery> admitted;
    private transient FleetLimits limits;
    private transient Counter rejectedRecords;

    /** @param obstacle why assignments and coverage cannot be published, if they cannot */
    public AdmitOperator(JobNetwork network, @Nullable String obstacle) {
        super(network);
        this.obstacle = obstacle;
    }

    @Override
    public void open() throws Exception {
        super.open();
        admitted = getPartitionedState(new MapStateDescriptor<>("admitted", Types.STRING, QueryCodec.TYPE));
        limits = new FleetLimits();
        setCurrentKey(FleetOperator.KEY);
        admitted.entries().forEach(query -> limits.put(query.getKey(), query.getValue()));
        rejectedRecords = getMetricGroup().counter("rejectedRecords");
    }

    @Override
    public void processElement(StreamRecord<QueryChange> element) {
        inputFor(element).add(element.getValue());
    }

    @Override
    protected List<QueryChange> newInput() {
        return new ArrayList<>();
    }

    @Override
    protected void processTick(long tick, List<QueryChange> changes) throws Exception {
        // Every query's newest record comes again, also a rejected one. Those that were admitted keep their room.
        boolean isOnNewMap = entersNewMap(tick);
        if (isOnNewMap) {
            for (String id : FleetOperator.absentFrom(changes.stream().map(QueryChange::id), admitted)) {
                forget(id);
            }
        }
        List<QueryChange> applications = new ArrayList<>();
        for (QueryChange change : changes) {
            if (FleetLimits.applyTo(change.query())) {
                applications.add(change);
            } else {
                forget(change.id());
                emit(change);
            }
        }
        applications.sort(Comparator.comparing(QueryChange::id));
        for (QueryChange change : applications) {
            if (!admit(change, tick) && isOnNewMap) {
                forget(change.id());
            }
        }
    }

    private void forget(String id) throws Exception {
        limits.put(id, null);
        admitted.remove(id);
    }

    private boolean admit(QueryChange change, long tick) throws Exception {
        StandingQuery query = requireNonNull(change.query());
        try {
            if (obstacle != null && !(query instanceof StandingQuery.Reverse)) {
                throw new BadInputException(obstacle);
            }
            limits.check(change.id(), query);
        } catch (BadInputException refusal) {
            rejectedRecords.inc();
            emit(TriageOperator.REJECTED, Refusals.ofQuery(change.id(), tick, String.valueOf(refusal.getMessage())));
            return false;
        }
        limits.put(change.id(), query);
        admitted.put(change.id(), query);
        emit(change);
        return true;
    }
}
