package dev.nearway.jobs.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerType;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.jobs.Avenue;
import dev.nearway.jobs.Outputs;
import dev.nearway.jobs.Stamped;
import dev.nearway.jobs.codecs.CodecSerializer;
import dev.nearway.jobs.codecs.RecordCodec;
import dev.nearway.jobs.ticks.Ticks;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PublishOperatorTest {
    private KeyedOneInputStreamOperatorTestHarness<String, Answer, SpecificRecord> publish;
    private Reporting reporting = Reporting.DEFAULT;
    private long tick;

    @BeforeEach
    void start() throws Exception {
        start(null);
    }

    @AfterEach
    void stop() throws Exception {
        publish.close();
    }

    @Test
    void aChangeOfMembersIsAnEspAndOfOrderAnOsp() throws Exception {
        assertThat(first("b=1 c=2")).containsExactly("q 1 #1 [b=1.0, c=2.0]", "q 1 #1 ESP +[b, c] -[]");
        assertThat(next("c=2 b=3")).containsExactly("q 2 #2 [c=2.0, b=3.0]", "q 2 #2 OSP +[] -[]");
        assertThat(next("c=8 b=9")).isEmpty();
        assertThat(next("a=1 c=8")).containsExactly("q 4 #3 [a=1.0, c=8.0]", "q 4 #3 ESP +[a] -[b]");
    }

    @Test
    void aNewRecordOfTheQueryIsAlwaysAnsweredButSplitsOnlyIfIdsDiffer() throws Exception {
        assertThat(first("")).containsExactly("q 1 #1 []");
        next("a=1");
        assertThat(first("a=1")).containsExactly("q 3 #3 [a=1.0]");
    }

    @Test
    void unorderedQueriesHearOnlyOfMembers() throws Exception {
        reporting = new Reporting(false, Reporting.ANY_DRIFT, false);
        first("a=1 b=2");

        assertThat(next("b=1 a=2")).isEmpty();
        assertThat(next("b=1")).containsExactly("q 3 #2 [b=1.0]", "q 3 #2 ESP +[] -[a]");
    }

    @Test
    void costsDriftFromTheLastResultUntilTheyPassTheTolerance() throws Exception {
        reporting = new Reporting(true, 2000, false);
        first("a=10 b=20");

        assertThat(next("a=11 b=18")).isEmpty();
        assertThat(next("a=12 b=20")).isEmpty();
        assertThat(next("a=13 b=20")).containsExactly("q 4 #2 [a=13.0, b=20.0]");
        assertThat(next("a=11 b=20")).isEmpty();
    }

    @Test
    void driftIsMeasuredByIdWhenTheOrderIsFree() throws Exception {
        reporting = new Reporting(false, 2000, false);
        first("a=10 b=20");

        assertThat(next("b=10 a=20")).containsExactly("q 2 #2 [b=10.0, a=20.0]");
    }

    @Test
    void aRemovalLeavesNoStateAndTheSequenceStartsAgain() throws Exception {
        first("a=1");

        assertThat(give(new Answer.Ended("q", Set.of(AnswerType.RESULT)))).containsExactly("q 2 removed");
        assertThat(publish.numKeyedStateEntries()).isZero();
        assertThat(first("a=1")).containsExactly("q 3 #1 [a=1.0]", "q 3 #1 ESP +[a] -[]");
    }

    @Test
    void afterARestoreNothingIsSaidTwice() throws Exception {
        first("a=1");
        OperatorSubtaskState saved = publish.snapshot(1, 0);
        publish.close();
        start(saved);

        assertThat(next("a=1")).isEmpty();
        assertThat(next("")).containsExactly("q 3 #2 []", "q 3 #2 ESP +[] -[a]");
    }

    @Test
    void aResultLeavesAtOnceUnlessAnEarlierTickIsOpen() throws Exception {
        first("a=1");
        publish.processElement(Answer.Nearest.listing("q", false, reporting, parse("c=1")), 3);
        publish.processElement(Answer.Nearest.listing("q", false, reporting, parse("b=1")), 2);

        assertThat(sent()).containsExactly("q 2 #2 [b=1.0]", "q 2 #2 ESP +[b] -[a]");
        publish.processWatermark(3);
        assertThat(sent()).containsExactly("q 3 #3 [c=1.0]", "q 3 #3 ESP +[c] -[b]");
    }

    private void start(@Nullable OperatorSubtaskState saved) throws Exception {
        publish = new KeyedOneInputStreamOperatorTestHarness<>(
                new PublishOperator(Avenue.SETTINGS.input().network(), new Ticks(1)), Answer::query, Types.STRING);
        publish.setup(new CodecSerializer<>(RecordCodec.INSTANCE));
        publish.initializeState(saved);
        publish.open();
    }

    private List<String> first(String neighbors) throws Exception {
        return give(new Answer.Nearest("q", true, reporting, parse(neighbors), List.of(), List.of(), false));
    }

    private List<String> next(String neighbors) throws Exception {
        return give(new Answer.Nearest("q", false, reporting, parse(neighbors), List.of(), List.of(), false));
    }

    private List<String> give(Answer answer) throws Exception {
        publish.processElement(answer, ++tick);
        publish.processWatermark(tick);
        return sent();
    }

    private List<String> sent() {
        return Stamped.<SpecificRecord>drain(publish.getOutput()).stream()
                .map(record -> Outputs.describe(record.value()))
                .toList();
    }

    /** From pairs of an id and seconds. */
    private static Neighbors parse(String text) {
        List<String[]> pairs = Stream.of(text.split(" "))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("="))
                .toList();
        return new Neighbors(
                pairs.stream().map(pair -> pair[0]).toArray(String[]::new),
                pairs.stream().mapToLong(pair -> 1000 * Long.parseLong(pair[1])).toArray());
    }
}
