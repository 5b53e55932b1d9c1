package dev.nearway.connectors.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.engine.BadInputException;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Rejected;
import dev.nearway.schemas.Weight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLinesTest {
    @Test
    void writesEachLineAsItWasRead() {
        for (String line : Samples.LINES) {
            assertThat(JsonLines.write(JsonLines.read(line))).isEqualTo(line);
        }
    }

    @Test
    void takesNumbersAsIdsNullsAsAbsentAndTheTypeAnywhere() {
        assertThat(JsonLines.read("""
                {"extra":{"type":"query"},"id":7,"time":null,"tags":null,"at":{"vertex":12345678901,"z":3},"type":"place"}"""))
                .isEqualTo(Place.newBuilder()
                        .setId("7")
                        .setAtBuilder(At.newBuilder().setVertex("12345678901"))
                        .build());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1767225600250",
                "1767225600250.75",
                "\"2026-01-01T00:00:00.25Z\"",
                "\"2026-01-01T01:00:00.250+01:00\"",
                "\"2026-01-01 05:30:00.250999+0530\"",
                "\"2025-12-31t21:00:00.25-03\"",
                "\"2026-01-01T00:00:00.250\""
            })
    void readsTimes(String time) {
        Weight weight = (Weight)
                JsonLines.read(Topic.WEIGHTS, "{\"edge\":\"e\",\"time\":" + time + ",\"expires\":" + time + "}");
        assertThat(weight.getTime()).isEqualTo(weight.getExpires()).isEqualTo(1767225600250L);
    }

    @Test
    void escapesWhatATerminalWouldObey() {
        Rejected rejected = new Rejected("\033[2J", "\u009b\u007f", "a\nb");
        assertThat(JsonLines.write(rejected)).doesNotContainPattern("\\p{Cc}");
        assertThat(JsonLines.read(JsonLines.write(rejected))).isEqualTo(rejected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"id":"a"}                                        | "type" is missing: give position, place, weight or query
            {"type":"car"}                                    | "type" must be position, place, weight or query, not "car"
            [1]                                               | a record must be a JSON object, not an array
            {"type":"place"}                                  | "id" is missing
            {"type":"weight","cost":1}                        | "edge" is missing, and so are "from" and "to"
            {"type":"place","id":1.5}                         | "id" must be a string, not 1.5
            {"type":"place","id":"a","id":"b"}                | "id" is given twice
            {"type":"place","id":"a","at":{"lon":"8"}}        | "at.lon" must be a number, not "8"
            {"type":"place","id":"a","at":{"x":1e999}}        | "at.x" must be a finite number, not 1e999
            {"type":"place","id":"a","tags":["x",null]}       | "tags[1]" must be a string, not null
            {"type":"place","id":"a","tags":"x"}              | "tags" must be an array, not "x"
            {"type":"place","id":"a","removed":1}             | "removed" must be true or false, not 1
            {"type":"place","id":"\\ud800"}                   | "id" must be valid Unicode
            {"type":"place","id":"a","time":"2026-02-30T00:00Z"} | "time" must be epoch milliseconds or an ISO-8601 time
            {"type":"place","id":"a"}{}                       | trailing text after the JSON object
            {"type":"place","id":"a"                          | unusable JSON: it ends too early
            {"type":"query","id":"q","k":2.5}                 | "k" must be a whole number, not 2.5
            {"type":"query","id":"q","k":4294967297}          | "k" must be a smaller number, not 4294967297
            {"type":"query","id":"q","target":"cars"}         | "target" must be VEHICLES or PLACES, not "cars"
            {"type":"query","id":"q","anyof":["x"]}           | unknown field "anyof" in a query; known here: id, time,
            {"type":"query","id":"q","via":[{},{"lng":1}]}    | unknown field "via[1].lng" in a query; known here: edge,
            {"type":"split","query":"q","time":1}             | "sequence" is missing
            """)
    void namesTheFault(String line, String reason) {
        assertThatThrownBy(() -> JsonLines.read(line))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(reason);
    }
}
