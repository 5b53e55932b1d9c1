package dev.nearway.jobs.fleet;

import dev.nearway.engine.fleet.Pools;
import dev.nearway.engine.model.Answer;
import dev.nearway.jobs.network.JobNetwork;
import dev.nearway.jobs.search.CandidatesCodec;
import dev.nearway.jobs.ticks.TickOperator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Assigns the objects of all pools. It has one key, since a query that changes its pool takes its object along. Its state is who
 * holds what: after a restore the searches send all candidates again.
 */
public final class FleetOperator extends TickOperator<List<Answer>, Answer>
        implements OneInputStreamOperator<Answer, Answer> {
    /** Of all that reaches this stage or {@code admit}. Part of the state's format. */
    public static final int KEY = 0;

    private transient MapState<String, Answer.Candidates> held;
    private transient Pools pools;

    public FleetOperator(JobNetwork network) {
        super(network);
    }

    @Override
    public void open() throws Exception {
        super.open();
        held = getPartitionedState(new MapStateDescriptor<>("held", Types.STRING, CandidatesCodec.TYPE));
        pools = new Pools();
        setCurrentKey(KEY);
        held.values().forEach(pools::restore);
        getMetricGroup().gauge("pools", pools::poolCount);
        getMetricGroup().gauge("pooledQueries", pools::queryCount);
        getMetricGroup().gauge("unservedQueries", pools::unservedCount);
    }

    @Override
    public void processElement(StreamRecord<Answer> element) {
        inputFor(element).add(element.getValue());
    }

    @Override
    protected List<Answer> newInput() {
        return new ArrayList<>();
    }

    @Override
    protected void processTick(long tick, List<Answer> input) throws Exception {
        if (entersNewMap(tick)) {
            // A query that is not answered anew has not survived the move.
            for (String query : absentFrom(input.stream().map(Answer::query), held)) {
                remove(query);
            }
        }
        for (Answer answer : input) {
            if (answer instanceof Answer.Candidates candidates) {
                pools.offer(candidates);
            } else {
                remove(answer.query());
            }
        }
        List<Answer.Assigned> assignments = new ArrayList<>();
        pools.assign(assignments::add);
        for (Answer.Assigned assignment : assignments) {
            held.put(assignment.query(), pools.saved(assignment));
            emit(assignment);
        }
    }

    /** The queries in a state that are not among these. */
    static Set<String> absentFrom(Stream<String> queries, MapState<String, ?> state) throws Exception {
        Set<String> absent = new HashSet<>();
        state.keys().forEach(absent::add);
        queries.forEach(absent::remove);
        return absent;
    }

    private void remove(String query) throws Exception {
        pools.remove(query);
        held.remove(query);
    }
}
