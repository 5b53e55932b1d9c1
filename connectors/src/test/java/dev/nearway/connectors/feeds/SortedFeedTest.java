package dev.nearway.connectors.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Rejected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortedFeedTest {
    private static final long FALLBACK = 42;

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final Progress progress = new Progress() {
        @Override
        public void note(String line) {
            notes.add(line);
        }
    };

    @Test
    void putsRejectionsFirstThenOrdersByTimeFileAndLine() throws IOException {
        FeedFile events = file("e.jsonl", null, """
                {"type":"query","id":"late","time":3000}

                {"type":"query","id":"undated"}
                {"type":"query","id":"first","time":1000}
                {"type":"result","query":"q","time":0}
                """);
        FeedFile taxis = file("t.csv", Topic.POSITIONS, "id,time,vertex\nb,3,v\na,1,v\nc,soon,v\n");
        assertThat(entries(taxis, events))
                .extracting(entry -> Path.of(entry.source()).getFileName()
                        + (entry.record() instanceof Rejected ? " rejected" : " " + RecordTimes.get(entry.record())))
                .containsExactly(
                        "t.csv:4 rejected",
                        "e.jsonl:5 rejected",
                        "t.csv:3 1000",
                        "e.jsonl:3 1000",
                        "e.jsonl:4 1000",
                        "t.csv:2 3000",
                        "e.jsonl:1 3000");
    }

    @Test
    void sortsThroughManySpiltRunsAndLeavesNothingBehind() throws IOException {
        int[] seconds = new Random(1).ints(3000, 0, 50).toArray();
        FeedFile feed = file(
                "t.csv",
                Topic.POSITIONS,
                IntStream.range(0, seconds.length)
                        .mapToObj(row -> row + "," + seconds[row] + ",v\n")
                        .collect(Collectors.joining("", "id,time,vertex\n", "")));
        Path sorted;
        try (SortedFeed spilt = SortedFeed.of(List.of(feed), FALLBACK, progress, 1000)) {
            sorted = spilt.file();
            assertThat(spilt.size()).isEqualTo(seconds.length);
            assertThat(entries(spilt))
                    .extracting(entry -> Integer.valueOf(((Position) entry.record()).getId()))
                    .isEqualTo(IntStream.range(0, seconds.length)
                            .boxed()
                            .sorted(Comparator.comparing(row -> seconds[row]))
                            .toList());
        }
        assertThat(sorted.getParent()).doesNotExist();
    }

    @Test
    void readsEveryKindOfLocation() throws IOException {
        assertThat(lines(Topic.POSITIONS, """
                ID,Taxi ID,Longitude,Latitude,x,y,bearing,edge,fraction,node,tags,directed,removed
                1,a,-8.6,41.1,,,90,,,,free; xl,,
                2,b,,,10,20,,,,,,,
                3,c,-8.6,41.1,,,90,e7,0.25,,,yes,
                4,d,,,,,,,,n3,,,
                5,e,,,,,,,,,,,true
                6,f,-8.6,,,,,,,,,,
                7,g,,,,,,,,,,,
                """))
                .containsExactly(
                        "lat is empty",
                        "the row has no location",
                        "position,time:42,id:a,at:{lon:-8.6,lat:41.1,heading:90.0},tags:[free,xl]",
                        "position,time:42,id:b,at:{x:10.0,y:20.0}",
                        "position,time:42,id:c,at:{edge:e7,fraction:0.25},directed:true",
                        "position,time:42,id:d,at:{vertex:n3}",
                        "position,time:42,id:e,removed:true");
        assertThat(notes).singleElement().asString().contains("has no column \"time\"");
    }

    @Test
    void readsWeights() throws IOException {
        assertThat(lines(Topic.WEIGHTS, """
                time;edge;from;to;cost;speed;closed;expires
                1;e1;;;4,5;;;60
                2;;a;b;;30;;
                3;e2;;;;;1;
                4;e1;;;;;;
                """))
                .containsExactly(
                        "weight,time:1000,edge:e1,cost:4.5,expires:60000",
                        "weight,time:2000,from:a,to:b,speed:30.0",
                        "weight,time:3000,edge:e2,closed:true",
                        "weight,time:4000,edge:e1");
    }

    @Test
    void readsJsonLinesOfOneTypeAndGoesOnAfterAHugeLine() throws IOException {
        String huge = "{\"id\":\"" + "x".repeat(2 << 20) + "\"}";
        assertThat(lines(Topic.PLACES, "\n" + huge + "\n{\"type\":\"query\"}\r\n{\"id\":7,\"removed\":true}"))
                .containsExactly(
                        "the line is longer than 1 MB, the limit of a record",
                        "\"type\" is \"query\", where a place belongs",
                        "place,time:42,id:7,removed:true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1373722245                      | 2013-07-13T13:30:45Z
            1373722245.25                   | 2013-07-13T13:30:45.250Z
            1,373,722,245                   | 2013-07-13T13:30:45Z
            1373722245250                   | 2013-07-13T13:30:45.250Z
            1373722245250999                | 2013-07-13T13:30:45.250Z
            1373722245250999999             | 2013-07-13T13:30:45.250Z
            1.373722245E9                   | 2013-07-13T13:30:45Z
            20130713133045                  | 2013-07-13T13:30:45Z
            20130713T143045+0100            | 2013-07-13T13:30:45Z
            2013-07-13T14:30:45.25+01:00    | 2013-07-13T13:30:45.250Z
            2013-07-13 14:30:45+01          | 2013-07-13T13:30:45Z
            2013/7/13 13:30 UTC             | 2013-07-13T13:30:00Z
            2013-07-13                      | 2013-07-13T00:00:00Z
            01.07.2013 13:30:45             | 2013-07-01T13:30:45Z
            13/07/2013 13:30                | 2013-07-13T13:30:00Z
            13 Jul 2013 1:30 pm             | 2013-07-13T13:30:00Z
            July 13, 2013 12:30:45 AM       | 2013-07-13T00:30:45Z
            Sat, 13 Jul 2013 13:30:45 GMT   | 2013-07-13T13:30:45Z
            """)
    void readsTimes(String written, Instant time) throws IOException {
        assertThat(timeRow(written)).isEqualTo("place,time:" + time.toEpochMilli() + ",id:p,at:{vertex:v}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/07/2013 13:30        | the day or the month may come first
            2013-02-30              | FEBRUARY 30
            1.37372E+09             | it has lost digits
            99999999999999999999999 | it is too large
            13:30                   | write epoch seconds or milliseconds
            """)
    void rejectsTimesThatItWouldHaveToGuess(String written, String cause) throws IOException {
        assertThat(timeRow(written))
                .startsWith("time \"" + written + "\" is not a usable time")
                .contains(cause);
    }

    @Test
    void warnsOfTimesThatMayBeASpreadsheetsDays() throws IOException {
        assertThat(timeRow("41456.545")).startsWith("place,time:41456545,");
        assertThat(notes).singleElement().asString().contains("\"41456.545\"", "format them as dates");
    }

    @Test
    void saysOnceThatItAssumesUtc() throws IOException {
        lines(Topic.PLACES, "id,time,vertex\na,2013-07-13T13:30Z,v\n");
        assertThat(notes).isEmpty();
        lines(Topic.PLACES, "id,time,vertex\na,2013-07-13 13:30,v\nb,2013-07-13 13:31,v\n");
        assertThat(notes).singleElement().asString().endsWith("read as UTC");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POSITIONS | lon,lat~1,2           | has no column "id"
            PLACES    | id,lon~a,1            | has no columns lon and lat
            WEIGHTS   | edge,velocity~e,1     | has no column cost, speed or closed
            WEIGHTS   | from,cost~a,1         | has no column edge, nor from and to
                      | id,lon,lat~a,1,2      | give CSV to --positions
            PLACES    | [{"id":1},{"id":2}]   | convert an array
                      | [~{"id":1},~{"id":2}~] | convert an array
                      | {~"id": 1~}           | convert indented objects
            """)
    void refusesAFileThatIsUnusableAsAWhole(Topic topic, String text, String cause) {
        assertThatThrownBy(() -> lines(topic, text.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder.resolve("feed").toString())
                .hasMessageContaining(cause);
    }

    @Test
    void everyMangledRowIsReadOrRejected() throws IOException {
        List<String> times = List.of(
                "1373722245.25",
                "2013-07-13T14:30:45.25+01:00",
                "July 13, 2013 12:30 AM",
                "20130713133045",
                "13/07/2013 1:30");
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("id\ttime\tvertex\n");
        for (int row = 0; row < 5000; row++) {
            StringBuilder time = new StringBuilder(times.get(random.nextInt(times.size())));
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(time.length());
                time.replace(at, at + random.nextInt(2), "" + "0199-+.,:/ eTZ٣".charAt(random.nextInt(15)));
            }
            text.append("p\t").append(time).append("\tv\n");
        }
        assertThat(lines(Topic.PLACES, text.toString()))
                .hasSize(5000)
                .allMatch(line -> line.startsWith("place,") || line.startsWith("time \""));
    }

    private String timeRow(String written) throws IOException {
        return lines(Topic.PLACES, "id\ttime\tvertex\np\t" + written + "\tv\n").get(0);
    }

    /** Rejections as their reasons, and records as their JSON without quotes. */
    private List<String> lines(Topic topic, String text) throws IOException {
        return entries(file("feed", topic, text)).stream()
                .map(entry -> entry.record() instanceof Rejected rejected
                        ? rejected.getReason()
                        : JsonLines.write(entry.record()).replaceAll("^\\{\"type\":|\"|}$", ""))
                .toList();
    }

    private FeedFile file(String name, Topic topic, String text) throws IOException {
        return new FeedFile(Files.writeString(folder.resolve(name), text), topic);
    }

    private List<FeedEntry> entries(FeedFile... files) throws IOException {
        try (SortedFeed feed = SortedFeed.of(List.of(files), FALLBACK, progress)) {
            return entries(feed);
        }
    }

    private static List<FeedEntry> entries(SortedFeed feed) throws IOException {
        List<FeedEntry> entries = new ArrayList<>();
        try (var reader = SortedFeed.read(feed.file())) {
            for (FeedEntry entry = reader.next(); entry != null; entry = reader.next()) {
                entries.add(entry);
            }
        }
        return entries;
    }
}
