package dev.nearway.jobs.publish;

import dev.nearway.connectors.answers.AnswerRecords;
import dev.nearway.connectors.answers.FleetRecords;
import dev.nearway.connectors.answers.Refusals;
import dev.nearway.connectors.answers.Results;
import dev.nearway.connectors.answers.Routes;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerType;
import dev.nearway.engine.model.Difference;
import dev.nearway.engine.network.Network;
import dev.nearway.jobs.codecs.CodecType;
import dev.nearway.jobs.network.JobNetwork;
import dev.nearway.jobs.ticks.TickOperator;
import dev.nearway.jobs.ticks.Ticks;
import dev.nearway.schemas.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Keyed by query. Compares each answer with the last one sent, numbers the results, and tells ESP from OSP. */
public final class PublishOperator extends TickOperator<List<Answer>, SpecificRecord>
        implements OneInputStreamOperator<Answer, SpecificRecord> {

    private final Ticks ticks;

    private transient Network roads;
    private transient ValueState<Published> published;
    /** The last assignment's sequence. */
    private transient ValueState<Long> assigned;

    private transient ValueState<PublishedCoverage> covered;
    private transient Counter assignments;
    private transient Counter coverages;
    private transient Counter results;
    private transient Counter routes;
    private transient Counter rejectedRecords;
    private transient Counter elementSplits;
    private transient Counter orderSplits;

    public PublishOperator(JobNetwork network, Ticks ticks) {
        super(network);
        this.ticks = ticks;
    }

    @Override
    public void open() throws Exception {
        super.open();
        roads = network.open().network();
        published = getPartitionedState(descriptor());
        assigned = getPartitionedState(new ValueStateDescriptor<>("assigned", Types.LONG));
        covered = getPartitionedState(coverageDescriptor());
        assignments = getMetricGroup().counter("assignments");
        coverages = getMetricGroup().counter("coverages");
        results = getMetricGroup().counter("results");
        routes = getMetricGroup().counter("routes");
        rejectedRecords = getMetricGroup().counter("rejectedRecords");
        elementSplits = getMetricGroup().counter("elementSplits");
        orderSplits = getMetricGroup().counter("orderSplits");
    }

    private static ValueStateDescriptor<Published> descriptor() {
        return new ValueStateDescriptor<>("published", new CodecType<>(Published.class, new Published.Encoding()));
    }

    private static ValueStateDescriptor<PublishedCoverage> coverageDescriptor() {
        return new ValueStateDescriptor<>(
                "covered", new CodecType<>(PublishedCoverage.class, new PublishedCoverage.Encoding()));
    }

    @Override
    public void processElement(StreamRecord<Answer> element) throws IOException {
        // Only a first result may have to wait for the end of its query's last record. The others leave at once.
        if (element.getValue() instanceof Answer.Nearest result && !result.isFirst() && opensTickOf(element, ticks)) {
            new Publisher(element.getTimestamp()).visit(result);
        } else {
            inputFor(element).add(element.getValue());
        }
    }

    /** At the first tick on a new map every query is answered anew. An answer that is not has not survived the move. */
    private void endAllBut(List<Answer> answers, long tick) throws Exception {
        Map<String, Set<AnswerType>> gone = new TreeMap<>();
        for (StateDescriptor<? extends State, ?> state : List.of(descriptor(), coverageDescriptor())) {
            forEachKey(state, (query, held) -> gone.put((String) query, EnumSet.allOf(AnswerType.class)));
        }
        for (Answer answer : answers) {
            AnswerType.of(answer)
                    .ifPresent(type ->
                            gone.getOrDefault(answer.query(), new HashSet<>()).remove(type));
        }
        for (Map.Entry<String, Set<AnswerType>> query : gone.entrySet()) {
            setCurrentKey(query.getKey());
            new Publisher(tick).visit(new Answer.Ended(query.getKey(), query.getValue()));
        }
    }

    @Override
    protected List<Answer> newInput() {
        return new ArrayList<>();
    }

    @Override
    protected void processTick(long tick, List<Answer> answers) throws Exception {
        if (entersNewMap(tick)) {
            endAllBut(answers, tick);
        }
        Publisher publisher = new Publisher(tick);
        // A query that changes its kind may end in one subtask of search, and begin in another.
        for (boolean ends : new boolean[] {true, false}) {
            for (Answer answer : answers) {
                if ((answer instanceof Answer.Ended) == ends) {
                    setCurrentKey(answer.query());
                    answer.accept(publisher);
                }
            }
        }
    }

    /** Sends what is news in an answer of the current key's query. */
    private final class Publisher implements Answer.Visitor<IOException> {
        private final long tick;

        Publisher(long tick) {
            this.tick = tick;
        }

        private Published last() throws IOException {
            return Objects.requireNonNullElse(published.value(), Published.NOTHING);
        }

        @Override
        public void visit(Answer.Nearest whole) throws IOException {
            Answer.Nearest answer = Results.fitted(whole, roads);
            Published last = last();
            Difference difference = Difference.between(
                    last.neighbors().ids(), answer.neighbors().ids());
            boolean isSplit = answer.isSplitAfter(last.neighbors(), difference);
            // A checkpoint among folded ticks may hold a query that has had no answer yet.
            if (!isSplit && last.resultSequence() > 0 && !answer.isNewsWithoutSplitAfter(last.neighbors())) {
                return;
            }
            Published sent = last.withResult(answer.neighbors());
            published.update(sent);
            results.inc();
            emit(Results.of(answer, tick, sent.resultSequence(), roads));
            if (isSplit) {
                (difference.isElementSplit() ? elementSplits : orderSplits).inc();
                emit(Results.split(answer, difference, tick, sent.resultSequence()));
            }
        }

        @Override
        public void visit(Answer.Splits answer) throws IOException {
            Route route = Routes.of(answer, tick, roads);
            UUID digest = RouteDigest.of(route, answer.isTrip());
            Published last = last();
            if (answer.isFirst() || !digest.equals(last.routeDigest())) {
                Published sent = last.withRoute(digest, answer.isTrip());
                published.update(sent);
                route.setSequence(sent.routeSequence());
                routes.inc();
                emit(route);
            }
        }

        @Override
        public void visit(Answer.Assigned answer) throws IOException {
            long sequence = Objects.requireNonNullElse(assigned.value(), 0L) + 1;
            assigned.update(sequence);
            assignments.inc();
            emit(FleetRecords.assignment(answer, tick, sequence, roads));
        }

        @Override
        public void visit(Answer.Gaps answer) throws IOException {
            PublishedCoverage last = Objects.requireNonNullElse(covered.value(), PublishedCoverage.NOTHING);
            if (answer.isFirst()
                    || answer.places() != last.places()
                    || !answer.gaps().equals(last.gaps())) {
                covered.update(new PublishedCoverage(last.sequence() + 1, answer.places(), answer.gaps()));
                coverages.inc();
                emit(FleetRecords.coverage(answer, last.gaps(), tick, last.sequence() + 1));
            }
        }

        @Override
        public void visit(Answer.Candidates candidates) {
            throw new IllegalStateException("candidates are for the stage fleet");
        }

        @Override
        public void visit(Answer.Ended ended) throws IOException {
            for (AnswerType type : AnswerType.values()) {
                if (ended.types().contains(type) && forget(type)) {
                    emit(AnswerRecords.removal(type, ended.query(), tick));
                }
            }
        }

        /** Says whether there was such an answer. */
        private boolean forget(AnswerType type) throws IOException {
            return switch (type) {
                case ASSIGNMENT -> clear(assigned);
                case COVERAGE -> clear(covered);
                case RESULT -> keepOnly(last().without(true, false)).resultSequence() > 0;
                case ROUTE -> keepOnly(last().without(false, true)).routeSequence() > 0;
            };
        }

        private boolean clear(ValueState<?> state) throws IOException {
            boolean wasThere = state.value() != null;
            state.clear();
            return wasThere;
        }

        /** Gives what was there before. */
        private Published keepOnly(Published left) throws IOException {
            Published last = last();
            published.update(left.resultSequence() + left.routeSequence() == 0 ? null : left);
            return last;
        }

        @Override
        public void visit(Answer.Refused refused) {
            rejectedRecords.inc();
            emit(Refusals.of(refused, tick, roads));
        }
    }
}
