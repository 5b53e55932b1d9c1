package dev.nearway.server.osrm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.server.api.ServedTown;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** npm's {@code @routingjs/osrm}, which takes and gives latitudes first. */
@Tag("slow")
@Timeout(60)
class OsrmClientIT {
    private static final String SCRIPT = """
            const { OSRM } = require("@routingjs/osrm");
            const osrm = new OSRM({ baseUrl: process.argv[1], maxRetries: 0, axiosOpts: { proxy: false } });
            const points = [[0, 0.0005], [0.0005, 0.002]];
            const say = (...parts) => console.log(JSON.stringify(parts));
            (async () => {
              for (const options of [{}, { overview: "full", alternatives: false, radiuses: [50, 50] }]) {
                const { properties, geometry } = (await osrm.directions(points, "driving", options)).directions[0].feature;
                say(properties.duration, properties.distance, geometry.coordinates.length);
              }
              say((await osrm.matrix(points, "driving")).durations);
              say((await osrm.matrix(points, "driving", { sources: [1], destinations: [0] })).durations);
              await osrm.directions([[0, 0], [1, 1]], "driving").catch(({ properties }) => say(properties.errorCode));
            })();
            """;

    @RegisterExtension
    final ServedTown town = ServedTown.usual();

    @Test
    void aRealClientGetsRoutesTablesAndErrorsOnLiveTraffic() throws Exception {
        assertThat(Path.of("node_modules/@routingjs/osrm"))
                .as("run npm install in the folder server")
                .exists();
        town.tick(2000, "e10=15");

        Process node = new ProcessBuilder("node", "-e", SCRIPT, town.address())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(new String(node.getInputStream().readAllBytes(), UTF_8)
                            .lines()
                            .filter(line -> !line.startsWith("(")))
                    .containsExactly("[25,222,3]", "[25,222,4]", "[[[0,25],[20,0]]]", "[[[20]]]", "[\"NoSegment\"]");
        } finally {
            node.destroy();
        }
    }
}
