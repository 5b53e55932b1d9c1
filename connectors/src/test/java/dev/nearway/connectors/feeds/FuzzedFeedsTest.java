package dev.nearway.connectors.feeds;

import static dev.nearway.connectors.fuzz.Mutator.mutate;
import static dev.nearway.connectors.fuzz.Mutator.pick;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.fuzz.Fuzzer;
import dev.nearway.connectors.text.Dialect;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.updates.Resolver;
import dev.nearway.connectors.updates.WrittenBounds;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.SampleRoads;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.LocationResolver;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.traveltimes.TripSample;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a feed file, it gives updates, rejected rows or a refusal of one line. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzedFeedsTest implements FeedListener {
    private static final int TRIALS = 120;
    private static final SharedNetwork SHARED = SampleRoads.shared();
    private static final List<FeedSettings> SETTINGS = List.of(
            FeedSettings.DEFAULT,
            new FeedSettings(
                    SHARED.network(), Dialect.UNSTATED, ZoneId.of("Europe/Lisbon"), FeedSettings.DateOrder.DMY),
            new FeedSettings(
                    SHARED.network(),
                    Dialect.UNSTATED,
                    null,
                    FeedSettings.DateOrder.MDY,
                    FeedSettings.TimeUnit.SECONDS));
    private static final String TAXIS = """
            Taxis
            id,date,time,lon,lat,heading,tags,Battery (%),attributes
            "a
            b",2013-07-13,13:30+01,-8.61,4.114e1,NE,"x,y",42%,seats=7;load=2.5
            c,2013-07-13,13:31:05,8°36'36"W,4108.400N,90,"['a', 'b']",NA,"{""seats"":4}"
            c,2013-07-13,13:32:05,8.61W,41.14N,-1,{a},7,
            """;

    @TempDir
    Path folder;

    private final Resolver resolver = new Resolver(SHARED, 100);
    private int read;
    private int rejected;

    static Stream<Object[]> samples() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(TAXIS.getBytes(UTF_8));
        }
        return Stream.of(
                sample("f.gpx", Topic.POSITIONS, FormatsTest.GPX),
                sample("f.gpx", Topic.PLACES, FormatsTest.GPX),
                sample("f.geojson", Topic.PLACES, FormatsTest.GEOJSON),
                sample("f.geojson", Topic.POSITIONS, """
                        {"type":"Feature","id":1,"geometry":{"type":"Point","coordinates":[-8.61,41.14]},
                         "properties":{"time":1373722245.25,"heading":90,"tags":"a,b","seats":4,"attributes":{"b":1}}}"""),
                sample("f", Topic.WEIGHTS, "1,2,30.5\n3,4,0,1.2\n5,6,\"1,234.5\",,works\n"),
                sample("f", Topic.WEIGHTS, "sep=;\nedge;cost;closed;expires\ne7;1.234,5;no;13/07/2013 1:30 pm\n"),
                sample("f", Topic.WEIGHTS, "from to speed_mph time\na b 30 1373722245\nb n3 0 1373722246\n"),
                sample("f", Topic.POSITIONS, TAXIS),
                sample(
                        "f",
                        Topic.PLACES,
                        "name\tedge\tfraction\tamenity\texpires\ninn\te7\t0,5\tcafe;bar\t2030-01-01\n"),
                sample("f", null, """
                        {"type":"place","id":"a","at":{"lon":-8.61,"lat":41.14},"tags":["x"],"attributes":{"n":1}}
                        {"type":"position","time":"2013-07-13T14:30:45+01:00","id":7,"at":{"vertex":"a"},"speed":3}
                        {"type":"query","time":1373722245,"id":"q","target":"PLACES","over":{"anyOf":["x"]},"radius":9,"where":{"n":{"min":1}}}
                        """),
                new Object[] {"f", Topic.POSITIONS, TAXIS.getBytes(UTF_16)},
                new Object[] {"f.csv.gz", Topic.POSITIONS, packed.toByteArray()},
                new Object[] {
                    "f.pb", Topic.POSITIONS, Buses.snapshot(100, Buses.bus("a", 90), Buses.lost("b"), Buses.bus("c"))
                });
    }

    private static Object[] sample(String name, Topic topic, String text) {
        return new Object[] {name, topic, text.getBytes(UTF_8)};
    }

    @ParameterizedTest(name = "[{index}] {0} as {1}")
    @MethodSource("samples")
    void files(String name, Topic topic, byte[] sample) {
        double refused = Fuzzer.run(TRIALS, random -> read(name, topic, mutate(sample, random), random));

        assertThat(read).isPositive();
        // A packed file has a checksum, so it is refused whole.
        assertThat(name.endsWith(".gz") ? refused : rejected).isPositive();
    }

    @Test
    void dates() {
        List<String> dates = List.of(
                "1373722245.25",
                "1373722245250000",
                "1.37372E+09",
                "20130713133045",
                "2013-07-13T14:30:45.123+01:00",
                "2013/7/13 13:30 UTC",
                "2013-07-13 14:30 +0100 WEST",
                "2013-03-31 01:30 Europe/Lisbon",
                "01.07.2013 13:30",
                "Sat, 13 Jul 2013 1:30 pm",
                "July 13, 2013",
                "7/13/13 24:00");
        Fuzzer.run(4 * TRIALS, random -> {
            String row = "id;vertex;time\nv;a;" + new String(mutate(pick(dates, random), random), ISO_8859_1);
            read("f.csv", Topic.POSITIONS, row.getBytes(ISO_8859_1), random);
        });

        assertThat(read).isGreaterThan(TRIALS / 4);
        assertThat(rejected).isGreaterThan(TRIALS / 4);
    }

    @Test
    void tripLogs() {
        String log = """
                start,end,start_lon,start_lat,end_lon,end_lat,km
                2013-07-13 14:30,2013-07-13 14:32,-8.611,41.14,-8.609,41.141,0.3
                """;
        List<String> logs = List.of(log, log.replace(",end,", ",minutes,").replace("2013-07-13 14:32", "2.5"));
        LocationResolver locations = new LocationResolver(SHARED, 100);
        double refused = Fuzzer.run(
                TRIALS,
                random -> TripLog.read(
                        Files.write(folder.resolve("trips.csv"), mutate(pick(logs, random), random)),
                        pick(SETTINGS, random),
                        locations,
                        Progress.SILENT,
                        new TripSample(100),
                        (cause, reason) -> Fuzzer.assertIsOneLine(reason)));

        assertThat(refused).isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void filters() {
        List<String> filters = List.of("battery>=30", "load <= -2.5", "seats=4..7", "battery=30..", "seats==7");
        double refused = Fuzzer.run(
                TRIALS,
                random -> WrittenBounds.parse(List.of(new String(mutate(pick(filters, random), random), UTF_8))));

        assertThat(refused).isStrictlyBetween(0.0, 1.0);
    }

    private void read(String name, Topic topic, byte[] bytes, Random random) throws IOException {
        FeedFile file = new FeedFile(Files.write(folder.resolve(name), bytes), topic, pick(SETTINGS, random));
        try {
            file.read(Progress.SILENT, this);
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage()).startsWith(file.path().toString());
            throw refusal;
        }
    }

    @Override
    public void reject(long line, String reason, String text, @Nullable String id) {
        Fuzzer.assertIsOneLine(reason);
        rejected++;
    }

    @Override
    public void accept(long line, SpecificRecord record) {
        JsonLines.write(record);
        read++;
        try {
            resolver.resolve(record, 0);
        } catch (BadInputException rejection) {
            Fuzzer.assertIsOneLine(rejection.getMessage());
        }
    }
}
