package dev.nearway.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.cli.embedded.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Needs SUMO, and the A10KW scenario of its tools. */
@Tag("slow")
@Timeout(120)
class SumoIT {
    private static final Path A10KW =
            Path.of(System.getenv().getOrDefault("SUMO_HOME", "/usr/share/sumo"), "tools/game/A10KW");
    private static final Path NET = A10KW.resolve("osm.net.xml");

    @TempDir
    private Path folder;

    private Path config;

    @BeforeEach
    void writeConfig() throws IOException {
        config = Files.writeString(folder.resolve("ramps.sumocfg"), """
                <configuration>
                  <input><net-file value="%s"/><route-files value="%s"/></input>
                  <time><end value="200"/><step-length value="0.5"/></time>
                  <processing><tls.all-off value="true"/></processing>
                  <report><verbose value="true"/><duration-log.statistics value="true"/></report>
                </configuration>""".formatted(NET, A10KW.resolve("extra.rou.xml")));
    }

    @Test
    void aScenarioGoesFromSumoToAnswers() throws IOException {
        Path events = folder.resolve("events.jsonl");
        new Invocation("simulate", "--sumo", config, "--start", 0, "--to", events).endsWith(0);
        Path query = Files.writeString(folder.resolve("query.jsonl"), """
                {"type":"query","id":"q","target":"VEHICLES","direction":"TO_QUERY","k":1,"at":{"edge":"264308376","fraction":1}}""");

        assertThat(events)
                .content()
                .contains("\"edge\":\":", "\"removed\":true", "{\"type\":\"weight\",\"time\":30000,");
        assertThat(new Invocation("replay", "--network", NET, "--events", events, "--events", query)
                        .endsWith(0)
                        .lines())
                .noneMatch(line -> line.contains("rejected"))
                .anyMatch(line -> line.contains("\"entered\":[\"rampEast.1\"],\"left\":[\"rampEast.0\"]"));
    }

    @Test
    void aLiveSumoKeepsToTheClockUntilItIsStopped() throws IOException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, folder.resolve("kafka"))) {
            List<String> kafka = List.of("--bootstrap-servers", broker.bootstrapServers());
            long before = System.currentTimeMillis();
            try (Invocation sumo = new Invocation("simulate", "--sumo", config, kafka)) {
                sumo.await(() -> sumo.err.toString().contains("sending to"));
                try (Invocation tail = new Invocation("tail", "positions", kafka)) {
                    List<String> lines =
                            tail.await(() -> tail.lines().size() > 4).lines().subList(0, 4);

                    assertThat(lines).allMatch(line -> line.contains("\"id\":\"ramp"));
                    assertThat(lines)
                            .map(Invocation::timeOf)
                            .allMatch(time -> time >= before && time <= System.currentTimeMillis());
                }
                assertThat(sumo.stopped().err.toString()).contains("steps: ");
            }
        }
        assertThat(ProcessHandle.current().children())
                .noneMatch(child -> child.info().command().orElse("").endsWith("sumo"));
    }

    @Test
    void whatCannotBePlayedIsNamed() throws IOException {
        Invocation.assertFails(
                new Invocation("simulate", "--sumo", config, "--vehicles", 5), 2, "--vehicles is not for --sumo");
        Invocation.assertFails(new Invocation("simulate", "--sumo", folder.resolve("gone")), 2, "gone does not exist");
        Files.writeString(config, Files.readString(config).replace("extra.rou", "lost.rou"));

        assertThat(new Invocation("simulate", "--sumo", config).endsWith(2).err.toString())
                .contains("SUMO cannot run " + config, "lost.rou.xml");
    }
}
