package dev.nearway.connectors.answers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.RecordEncoder;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerType;
import dev.nearway.schemas.Coverage;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FleetRecordsTest {
    @Test
    void aGapThatOnlyFallsOffTheEndOfACutListIsNotCalledClosed() {
        List<String> before = ids("b", 1000);
        List<String> now = Stream.concat(Stream.of("a"), before.stream()).toList();

        Coverage record = FleetRecords.coverage(new Answer.Gaps("q", false, 5000, now), before, 0, 2);

        assertThat(record.getGaps()).isEqualTo(now.subList(0, 1000));
        assertThat(record.getOpened()).containsExactly("a");
        assertThat(record.getClosed()).isEmpty();
        assertThat(record.getTruncated()).isTrue();
        assertThat(record.getGapCount()).isEqualTo(1001);
    }

    @Test
    void theLongestIdsStillFitInARecord() {
        String control = "\1".repeat(250);

        Coverage record = FleetRecords.coverage(
                new Answer.Gaps("q", false, 900, ids(control, 900)), ids(control + "x", 900), 0, 2);

        assertThat(record.getTruncated()).isTrue();
        assertThat(new RecordEncoder(Format.JSON).value(record).length).isBetween(900_000, 1_000_000);
    }

    @Test
    void theyAreWrittenAsTheManualShowsThem() {
        assertThat(JsonLines.write(
                        FleetRecords.coverage(new Answer.Gaps("q", false, 3, List.of("a", "b")), List.of("a"), 7, 4)))
                .isEqualTo("""
                        {"type":"coverage","query":"q","time":7,"sequence":4,"places":3,"gaps":["a","b"],"opened":["b"],"closed":[]}""");
        assertThat(JsonLines.write(FleetRecords.assignment(new Answer.Assigned("q", null), 7, 2, null)))
                .isEqualTo("""
                        {"type":"assignment","query":"q","time":7,"sequence":2,"neighbor":null}""");
        assertThat(JsonLines.write(AnswerRecords.removal(AnswerType.ASSIGNMENT, "q", 7)))
                .isEqualTo("""
                        {"type":"assignment","query":"q","time":7,"removed":true}""");
    }

    private static List<String> ids(String prefix, int count) {
        return IntStream.range(1000, 1000 + count)
                .mapToObj(number -> prefix + number)
                .toList();
    }
}
