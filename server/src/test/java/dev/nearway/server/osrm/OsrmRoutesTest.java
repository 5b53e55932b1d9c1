package dev.nearway.server.osrm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearway.engine.network.Point;
import dev.nearway.server.api.ServedTown;
import java.net.URLEncoder;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OsrmRoutesTest {
    /** Halfway along e00, and halfway along n20. */
    private static final String TWO = "0.0005,0.00001;0.002,0.0005";

    @RegisterExtension
    final ServedTown town = ServedTown.usual();

    @Test
    void aRouteFollowsTheTraffic() throws Exception {
        JsonNode route = town.get(
                        "/route/v1/driving/" + TWO + ".json?geometries=geojson&overview=full&alternatives=true")
                .json();
        assertThat(route.at("/routes/0/geometry/coordinates"))
                .hasToString("[[5.0E-4,0.0],[0.001,0.0],[0.002,0.0],[0.002,5.0E-4]]");
        assertThat(route.at("/routes/0/legs"))
                .hasToString("[{'duration':20.0,'weight':20.0,'distance':222.4,'summary':'','steps':[]}]"
                        .replace('\'', '"'));
        assertThat(route.at("/waypoints/0/distance").asDouble()).isEqualTo(1.112);
        String simplified = town.get("/route/v1/driving/" + TWO)
                .json()
                .at("/routes/0/geometry")
                .asText();
        assertThat(EncodedPolyline.decode(simplified, 1e5))
                .containsExactly(new Point(0.0005, 0), new Point(0.002, 0), new Point(0.002, 0.0005));

        town.tick(2000, "e10=100");
        assertThat(town.get("/route/v1/driving/" + TWO + "?overview=false&skip_waypoints=true")
                        .text())
                .contains("'code':'Ok','time':2000", "'duration':30.0")
                .doesNotContain("geometry", "waypoints");
        assertThat(town.get("/route/v1/driving/" + TWO + "?bearings=270,10;").text())
                .contains("'duration':40.0");
        town.tick(3000, "n20=closed -n20=closed");
        town.get("/route/v1/driving/" + TWO).isRefusal(400, "NoRoute");
    }

    @Test
    void aTableHasDurationsAndDistances() throws Exception {
        assertThat(town.get("/table/v1/car/" + TWO + "?annotations=duration,distance")
                        .text())
                .contains(
                        "'durations':[[0.0,20.0],[20.0,0.0]]",
                        "'distances':[[0.0,222.4],[222.4,0.0]]",
                        "'destinations':[{");
        town.tick(2000, "n20=closed -n20=closed");
        assertThat(town.get("/table/v1/car/" + TWO + "?sources=0&destinations=1;0")
                        .text())
                .contains("'durations':[[null,0.0]]");
        assertThat(town.get("/table/v1/car/" + TWO + "?sources=0&fallback_speed=10&scale_factor=2")
                        .text())
                .contains("'durations':[[0.0,35.1]]", "'fallback_speed_cells':[[0,1]]");
        assertThat(town.get("/table/v1/car/" + String.join(";", Collections.nCopies(1000, "0.001234,0.002345"))
                                + "?sources=0")
                        .json()
                        .at("/durations/0"))
                .hasSize(1000);
    }

    @Test
    void nearestListsRoadsByTheirDistance() throws Exception {
        assertThat(town.get("/nearest/v1/car/0.0002,0.0001?number=3").json().findValuesAsText("distance"))
                .containsExactly("11.12", "22.239", "88.956");
        assertThat(town.get("/nearest/v1/car/-0.01,0.0005").text()).contains("'location':[0.0,5.0E-4]");
    }

    @Test
    void polylinesAreGooglesAndMayHoldABackslash() throws Exception {
        List<Point> points = List.of(new Point(-120.2, 38.5), new Point(-120.95, 40.7), new Point(-126.453, 43.252));
        assertThat(EncodedPolyline.encode(points, 1e5)).isEqualTo("_p~iF~ps|U_ulLnnqC_mqNvxq`@");
        assertThat(EncodedPolyline.decode("_p~iF~ps|U_ulLnnqC_mqNvxq`@", 1e5)).isEqualTo(points);

        String line = EncodedPolyline.encode(List.of(new Point(0.0005, 0), new Point(0.00035, 0)), 1e5);
        assertThat(line).contains("\\");
        assertThat(town.get("/table/v1/car/polyline(" + URLEncoder.encode(line, UTF_8) + ")")
                        .text())
                .contains("[[0.0,1.5],[1.5,0.0]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /match/v1/car/0,0;0,0                     | InvalidService
            /route/v2/car/0,0;0,0                     | InvalidVersion
            /route/v1/0,0;0,0                         | InvalidUrl
            /route/v1/car/0,0;east                    | InvalidQuery
            /route/v1/car/0,0;0,0?colour=red          | InvalidQuery
            /route/v1/car/0,0;0,0?geometries=wkt      | InvalidQuery
            /route/v1/car/polyline(_)                 | InvalidQuery
            /route/v1/car/0,0                         | InvalidOptions
            /route/v1/car/0,0;0,0?radiuses=5          | InvalidOptions
            /table/v1/car/0,0;0,0?sources=2           | InvalidOptions
            /table/v1/car/0,0;0,0?scale_factor=0      | InvalidOptions
            /route/v1/car/0,0;0,91                    | InvalidValue
            /route/v1/car/0,0;0,0?exclude=toll        | InvalidValue
            /route/v1/car/0,0;0,0?steps=true          | NotImplemented
            /route/v1/car/0,0;0,0?approaches=curb;    | NotImplemented
            /route/v1/car/0,0;9,9                     | NoSegment
            /route/v1/car/0,0;0,-0.0002?radiuses=;5   | NoSegment
            /nearest/v1/car/0,0?number=101            | TooBig
            """)
    void aRefusalHasOsrmsCode(String path, String code) throws Exception {
        town.get(path).isRefusal(400, "'code':'" + code + "'");
    }
}
