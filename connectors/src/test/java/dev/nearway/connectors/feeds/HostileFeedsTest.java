package dev.nearway.connectors.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class HostileFeedsTest {
    private static final int HUGE_MEGABYTES = 48;

    @TempDir
    Path folder;

    /** Prints what comes of reading each file as places, or as positions if it is binary. */
    public static void main(String[] files) throws IOException {
        for (String name : files) {
            FeedFile file = new FeedFile(Path.of(name), name.contains(".pb") ? Topic.POSITIONS : Topic.PLACES);
            List<String> outcomes = new ArrayList<>();
            try (SortedFeed feed = SortedFeed.of(List.of(file), 0, Progress.SILENT, 1 << 20);
                    SortedFeed.Reader entries = SortedFeed.read(feed.file())) {
                outcomes.add(feed.size() + " entries");
                outcomes.add(Reading.inWords(entries.next()));
            } catch (BadInputException refusal) {
                outcomes.add(refusal.getMessage());
            }
            System.out.println(outcomes);
        }
    }

    @Test
    @Timeout(120)
    void whatIsPastALimitIsRefusedInASmallHeap() throws Exception {
        String entities = IntStream.range(1, 12)
                .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
                .collect(Collectors.joining("", "<!DOCTYPE gpx [<!ENTITY e0 'x'>", "]><gpx>&e11;</gpx>"));
        String feature = "{\"type\":\"Feature\",";
        Map<Path, String> expected = new LinkedHashMap<>();
        expected.put(Files.writeString(folder.resolve("bomb.gpx"), entities), "has a DOCTYPE");
        expected.put(huge("deep.gpx", "<gpx>", "<a>", ""), "nested more than 32 deep");
        expected.put(huge("deeper.gpx", "<gpx>", "<trk>", ""), "nested more than 32 deep");
        expected.put(huge("attribute.gpx", "<gpx><wpt lat='", "1", ""), "an element of more than");
        expected.put(huge("parts.gpx", "<gpx><wpt>", "<a/>", ""), "an element of more than");
        expected.put(huge("deep.geojson", feature + "\"coordinates\":", "[", ""), "nested more than 32 deep");
        expected.put(huge("text.geojson", feature + "\"id\":\"", "x", "\"}"), "a text or number too long");
        expected.put(
                huge("tags.geojson", feature + "\"properties\":{\"a\":[", "\"abcdefg\",", "1]}}"), "more than 1 MB of");
        expected.put(
                huge("area.geojson", feature + "\"coordinates\":[", "[1,2],          ", "[3,4]]}"), "lon:2.0,lat:3.0");
        expected.put(huge("header.csv", "", "a,", ""), "starts with a line of more than 64 kB");
        expected.put(huge("row.csv", "id,vertex\n", "a,", "\nb,v"), "2 entries, 2: the row is longer than 1 MB");
        expected.put(
                huge("wide.csv", "id,vertex\n", "a,".repeat(500_000) + "\n", ""),
                "2: the row has more than 10,000 fields");
        expected.put(
                huge("quotes.csv", "id,vertex\n", "\"a\",".repeat(250_000) + "\n", ""),
                "2: the row has more than 10,000 fields");
        expected.put(huge("line.jsonl", "{\"id\":\"", "x", "\"}"), "1: the line is longer than 1 MB");
        expected.put(huge("lying.pb", "\n\5\n\0032.0\022\377\377\377\177", "x", ""), "more than 1 MB");
        expected.put(huge("groups.pb", "\n\5\n\0032.0", "\033", ""), "is damaged");

        List<String> command = new ArrayList<>(List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-Xmx80m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName()));
        expected.keySet().forEach(file -> command.add(file.toString()));
        Process reader = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> said = reader.inputReader().lines().toList();

        assertThat(said)
                .zipSatisfy(expected.values(), (line, cause) -> assertThat(line).contains(cause));
        assertThat(reader.waitFor()).isZero();
    }

    /** Too large to be held whole in that heap. Gzip's members may be joined, so the middle is packed only once. */
    private Path huge(String name, String start, String repeated, String end) throws IOException {
        Path file = folder.resolve(name + ".gz");
        byte[] megabyte = gzip(repeated.repeat((1 << 20) / repeated.length()));
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(gzip(start));
            for (int i = 0; i < HUGE_MEGABYTES; i++) {
                out.write(megabyte);
            }
            out.write(gzip(end));
        }
        return file;
    }

    private static byte[] gzip(String text) throws IOException {
        return GtfsPollerTest.gzip(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    @Test
    void xmlResolvesNothingExternal() throws IOException {
        AtomicBoolean isAsked = new AtomicBoolean();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            isAsked.set(true);
            exchange.close();
        });
        server.start();
        String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/x";
        Reading reading = new Reading(folder);
        try {
            for (String doctype :
                    List.of("SYSTEM '%s'", "[<!ENTITY e SYSTEM '%s'>]", "[<!ENTITY %% e SYSTEM '%s'>%%e;]")) {
                String text = "<!DOCTYPE gpx " + doctype.formatted(url) + "><gpx><wpt><name>&e;</name></wpt></gpx>";
                assertThatThrownBy(() -> reading.of("f.gpx", Topic.PLACES, text))
                        .hasMessageContaining("has a DOCTYPE");
            }
            assertThat(reading.of("f.gpx", Topic.PLACES, """
                    <gpx xmlns:i="http://www.w3.org/2001/XInclude" xmlns:s="http://www.w3.org/2001/XMLSchema-instance"
                     s:schemaLocation="urn:x URL"><wpt lat="1" lon="2"><name>a<i:include href="URL"/></name></wpt></gpx>
                    """.replace("URL", url)))
                    .containsExactly("time:42,id:a,at:{lon:2.0,lat:1.0}");
        } finally {
            server.stop(0);
        }
        assertThat(isAsked).isFalse();
    }
}
