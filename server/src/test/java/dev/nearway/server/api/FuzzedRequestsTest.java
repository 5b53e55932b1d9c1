package dev.nearway.server.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to an address or a body, the answer is a success, or a 4xx that names its cause in one line. */
@Timeout(300)
class FuzzedRequestsTest {
    private static final int TRIALS = 60 * Integer.getInteger("fuzz.factor", 1);
    private static final int LONG_RUN = 60_000;
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|-?[\\w.]++|[^\\w\\s]");
    private static final List<String> ODD_TOKENS = List.of("""
            null true 0 -1 -0.0 0.5 1 90 181 1001 1e308 -1e308 1e-320 1e99 1e999 1e999999999 2147483648 9223372036854775807 NaN
            "" "a" "v44" "-e00" "\\u001b" "\\ud800" [] {} [null] [[]] [{}] [ { " , ; & = % %zz %00 %0A %ff %2F %25 + .. / \\ é
            """.strip().split("\\s+"));

    @RegisterExtension
    final ServedTown town = ServedTown.usual();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POST /v1/nearest {'target':'VEHICLES','k':2,'at':{'lon':0.001,'lat':0.002,'heading':90},'include':['at','geometry','metres'],'except':['c']}",
                "POST /v1/nearest {'target':'VEHICLES','radius':50,'vehicle':'a','via':[{'vertex':'v00'},{'edge':'e33','fraction':0.5}]}",
                "POST /v1/nearest {'target':'VEHICLES','k':1,'radius':50,'over':{'where':{'n':{'min':1,'max':2}}},'of':'a'}",
                "PUT /v1/queries/q {'target':'VEHICLES','k':1,'at':{'vertex':'v11'},'pool':'p','priority':5,'switchCost':3,'margin':2,'expires':9000}",
                "PUT /v1/queries/q {'target':'VEHICLES','k':2,'route':['e00','e10'],'ordered':false,'time':5}",
                "DELETE /v1/queries/q ",
                "POST /v1/table {'sources':[{'vehicle':'a'},{'lon':0.001,'lat':0,'heading':90}],'targets':[{'edge':'e11','fraction':0.5,'directed':true}]}",
                "POST /v1/isochrone {'at':{'edge':'e11','fraction':0.5},'radii':[0,15.5],'direction':'TO_QUERY'}",
                "POST /v1/records [{'type':'position','id':'c','at':{'vertex':'v11'},'attributes':{'n':1}},{'type':'weight','edge':'e00','speed':5}]",
                "POST /v1/records {'type':'place','id':'c','at':{'vertex':'v11'}} {'type':'query','id':'q','removed':true}",
                "GET /v1/osmand?id=c&lat=0.001&lon=0.002&timestamp=1700000000.5&speed=3&bearing=90&batt=50&tags=a,b ",
                "POST /v1/osmand id=c&location=0.001,0.002&timestamp=2023-11-14T22:13:20+01:00",
                "POST /v1/osmand?tags=a {'device_id':'c','location':{'timestamp':'2023-11-14T22:13:20Z','coords':{'latitude':0,'longitude':0,'heading':9},'battery':{'level':0.5}}}",
                "POST /v1/traccar {'device':{'uniqueId':7,'attributes':{'tags':'a'}},'position':{'fixTime':1700000000,'latitude':0,'longitude':0,'course':9,'valid':true}}",
                "GET /table/v1/car/0,0;0.002,0.003?sources=0&destinations=0;1&annotations=duration,distance&scale_factor=2&fallback_speed=5 ",
                "GET /route/v1/car/0,0;0.002,0.003;0.004,0?geometries=geojson&overview=simplified&bearings=90,45;;&radiuses=50;;unlimited&waypoints=0;1;2 ",
                "GET /route/v1/car/polyline(%3F%3FgEgE).json?alternatives=2&geometries=polyline6 ",
                "GET /nearest/v1/car/0.001,0.0005?number=3&radiuses=100.5 "
            })
    void isAnsweredOrRefusedWithACause(String sample) throws IOException {
        String[] parts = sample.replace('\'', '"').split(" ", 3);
        assertThat(status(parts[0], parts[1], parts[2])).isBetween(200, 202);

        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            boolean changesBody = !parts[2].isEmpty() && random.nextInt(10) > 0;
            String address = changesBody ? parts[1] : "/" + mutate(parts[1].substring(1), random);
            refused += status(parts[0], address, changesBody ? mutate(parts[2], random) : parts[2]) >= 400 ? 1 : 0;
        }
        assertThat(refused).isBetween(1, TRIALS - 1);
    }

    /** A parser that backtracks, or that makes a big integer, takes minutes or more over these. */
    @Test
    void longNumbersAreRefusedOrReadAtOnce() throws IOException {
        String digits = "1".repeat(LONG_RUN);

        assertThat(status("GET", "/route/v1/car/" + digits + "," + digits + "x", ""))
                .isEqualTo(400);
        assertThat(status("POST", "/v1/osmand", "id=c&lon=0&lat=0." + digits.repeat(60)))
                .isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/queries/%zz, hex",
        "/route/v1/car/0;%, hex",
        "/nearest/v1/car/0?number=%, hex",
        "/v1/queries/%00, Illegal character",
        "/../v1/nearest, URI"
    })
    void aMalformedAddressIsToldWhy(String address, String cause) throws IOException {
        try (Socket socket = town.open("GET " + address + " HTTP/1.0\r\nHost: localhost\r\n\r\n")) {
            assertThat(socket.getInputStream()).asString(UTF_8).contains(" 400 ", "{\"error\":", cause);
        }
    }

    private static String mutate(String sample, Random random) {
        List<MatchResult> tokens = TOKEN.matcher(sample).results().toList();
        int index = random.nextInt(tokens.size());
        // Mostly a name or a value, so that the request gets past the syntax.
        if (index > 0 && tokens.get(index).group().matches("\\W") && random.nextInt(4) > 0) {
            index--;
        }
        MatchResult token = tokens.get(index);
        String other =
                switch (random.nextInt(12)) {
                    case 0 -> "";
                    case 1 ->
                        token.group().repeat(LONG_RUN / token.group().length()) + (random.nextBoolean() ? "" : "x");
                    case 2, 3 -> tokens.get(random.nextInt(tokens.size())).group();
                    default -> ODD_TOKENS.get(random.nextInt(ODD_TOKENS.size()));
                };
        String mutated = sample.substring(0, token.start()) + other + sample.substring(token.end());
        return mutated.length() < LONG_RUN && !mutated.isEmpty() && random.nextInt(3) == 0
                ? mutate(mutated, random)
                : mutated;
    }

    /** By a socket, since an HTTP client refuses to send a malformed address. */
    private int status(String method, String address, String body) throws IOException {
        String head = " HTTP/1.0\r\nHost: localhost\r\nContent-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n";
        String request = method + " " + address + " " + body;
        try (Socket socket = town.open(method + " " + address + head + body)) {
            String[] response = new String(socket.getInputStream().readAllBytes(), ISO_8859_1).split("\r\n\r\n", 2);
            int status = Integer.parseInt(response[0].split(" ", 3)[1]);
            assertThat(status).as("%s gave %s", request, response[1]).isBetween(200, 499);
            if (status >= 400) {
                JsonNode error = JSON.readTree(response[1].getBytes(ISO_8859_1)).path("error");
                assertThat(error.asText("null")).as(request).matches("\\P{Cc}{8,1000}");
            }
            return status;
        }
    }
}
