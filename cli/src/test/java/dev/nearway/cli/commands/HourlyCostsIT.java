package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.assertFails;
import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.Village.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.maps.ImportOptions;
import dev.nearway.connectors.maps.MapFiles;
import dev.nearway.connectors.text.Progress;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.planner.IndexKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On the {@link Village}, whose road from a to b is learned to take twice as long from 8 to 9 in Lisbon. */
@Timeout(180)
class HourlyCostsIT {
    private static final Instant MONDAY = Instant.parse("2026-07-06T00:00:00Z");

    @TempDir
    static Path folder;

    private static List<Object> learned;
    private static Invocation learn;

    @BeforeAll
    static void learnFromALog() throws IOException {
        Path file = folder.resolve("learned.nearway");
        learn = learnRushHour(folder, file);
        learned = List.of("--network", file);
    }

    static Invocation learnRushHour(Path folder, Path file) throws IOException {
        StringBuilder log = new StringBuilder("start,seconds,start_x,start_y,end_x,end_y\nsoon,1,0,0,0,0\n");
        for (int i = 0; i < 4000; i++) {
            Instant start = MONDAY.plusSeconds(900L * i);
            log.append(start + "," + (i / 4 % 24 == 7 ? 180 : 90) + ",0,0,150,0\n");
        }
        return new Invocation(
                        "learn",
                        "--network",
                        Village.writeIn(folder),
                        "--trips",
                        Files.writeString(folder.resolve("trips.csv"), log),
                        "--to",
                        file,
                        options("--time-zone Europe/Lisbon"))
                .endsWith(0);
    }

    @Test
    void learnTellsWhatItGainedAndWhatItLeftOut() {
        assertThat(learn.lines())
                .contains(
                        "learned from: 3600 trips",
                        "held back: the newest 400",
                        "before: mean error 83.7%, median 0.17 of the real time")
                .anyMatch(line -> line.matches("after: mean error [01]\\.\\d%, median 1\\.0\\d of the real time"));
        assertThat(learn.err.toString()).contains("left out: 1 that cannot be read, such as", "trips.csv:2");
    }

    @Test
    void aRefusalWritesNothing() throws IOException {
        Path few = Files.writeString(
                folder.resolve("few.csv"), "start,seconds,start_x,start_y,end_x,end_y\n0,90,0,0,150,0\n");
        Path file = folder.resolve("none.nearway");

        assertFails(
                new Invocation("learn", learned, "--trips", few, "--to", file, options("--time-zone Europe/Lisbon")),
                2,
                "only 1 trips are usable");
        assertFails(new Invocation("learn", learned, "--to", file), 2, "give --trips or --positions");
        assertFails(
                new Invocation("export", learned, "--to", folder, options("--speeds free-flow")),
                2,
                "keeps the costs that it has");
        assertThat(file).doesNotExist();
    }

    /** A weight holds the way from c between the calm and the rushed cost of the way from a. */
    @ParameterizedTest
    @EnumSource(IndexKind.class)
    void theJobMovesFromHourToHourWithoutInput(IndexKind index) throws IOException {
        double calm = exportedCost("2026-07-06T06:30:00Z");
        double rush = exportedCost("2026-07-06T07:30:00Z");
        Path events = Files.writeString(folder.resolve("events.jsonl"), json("""
                {'type':'place','time':'2026-07-06T06:30:00Z','id':'west','at':{'vertex':'a'}}
                {'type':'place','time':'2026-07-06T06:30:00Z','id':'east','at':{'vertex':'c'}}
                {'type':'weight','time':'2026-07-06T06:30:00Z','edge':'-bc','cost':%s}
                {'type':'query','time':'2026-07-06T06:30:00Z','id':'q','target':'PLACES','direction':'TO_QUERY','at':{'vertex':'b'},'k':1}
                {'type':'query','time':'2026-07-06T12:00:00Z','id':'q','removed':true}
                """.formatted((calm + rush) / 2)));

        List<String> results = new Invocation(
                        "replay", learned, "--events", events, "--index", index.label(), options("--parallelism 2"))
                .endsWith(0).lines().stream()
                        .filter(line -> line.contains("\"result\""))
                        .toList();

        assertThat(rush / calm).isBetween(1.8, 2.1);
        assertThat(results)
                .extracting(line -> Duration.between(MONDAY, Instant.ofEpochMilli(Invocation.timeOf(line)))
                        .toString())
                .containsExactly("PT6H30M", "PT7H", "PT8H", "PT12H");
        assertThat(results.get(0)).contains(json("'west','cost':" + calm));
        assertThat(results.get(1)).contains("east");
        assertThat(results.get(2)).contains(json("'west','cost':" + exportedCost("2026-07-06T08:00:00Z")));
    }

    @Test
    void nearestAnswersForItsTime() throws IOException {
        Path places = Files.writeString(folder.resolve("places.csv"), "id,vertex\np,b\n");
        List<Object> query = List.of("nearest", learned, "--places", places, options("--at a --format json"));

        assertThat(new Invocation(query, "--time", "2026-07-06T07:30:00Z")
                        .endsWith(0)
                        .out
                        .toString())
                .contains("\"cost\":" + exportedCost("2026-07-06T07:30:00Z"));
        assertThat(new Invocation(query).endsWith(0).err.toString()).contains("The costs vary by the hour");
    }

    /** From a to b. */
    private static double exportedCost(String time) throws IOException {
        Path tables = folder.resolve("exported");
        new Invocation("export", learned, "--time", time, "--to", tables).endsWith(0);
        Network network =
                MapFiles.read(tables, ImportOptions.DEFAULT, Progress.SILENT).network();
        return network.scale().toCost(network.baseCost(network.findEdge("ab")));
    }
}
