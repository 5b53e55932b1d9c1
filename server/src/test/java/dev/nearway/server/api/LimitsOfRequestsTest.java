package dev.nearway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.server.http.JsonBodies;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LimitsOfRequestsTest {
    private static final String NEAREST = "{'target':'VEHICLES','k':1,'at':{'vertex':'v00'}}";
    private static final String LARGE = NEAREST + " ".repeat(JsonBodies.MOST_REQUEST_BYTES);
    private static final String EVENTS = "GET /v1/queries/q/events HTTP/1.1\r\nHost: localhost\r\n\r\n";

    @RegisterExtension
    final ServedTown town = ServedTown.usual();

    private final List<Socket> sockets = new ArrayList<>();

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    /** Gives the status line. */
    private String open(String request) throws IOException {
        sockets.add(town.open(request));
        return new String(sockets.get(sockets.size() - 1).getInputStream().readNBytes(12), UTF_8);
    }

    private void awaitStatus(int status, String line, String body) throws Exception {
        while (town.call(line, body).status() != status) {
            Thread.sleep(10);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POST /v1/nearest",
                "POST /v1/table",
                "POST /v1/isochrone",
                "PUT /v1/queries/q",
                "POST /v1/osmand",
                "POST /v1/traccar"
            })
    void aBodyPastTheLimitIsRefusedOnEveryRoute(String line) throws Exception {
        town.call(line, " ".repeat(JsonBodies.MOST_API_BYTES + 1)).isRefusal(413, "4 MB");
        assertThat(town.sent).isEmpty();
    }

    @Test
    void largeBodiesAreRefusedWhile32AreArrivingAndSmallOnesAreNot() throws Exception {
        String unfinished = "POST /v1/nearest HTTP/1.1\r\nHost: localhost\r\nContent-Length: 999999\r\n\r\n" + LARGE;
        for (int i = 0; i < 32; i++) {
            sockets.add(town.open(unfinished));
        }
        // A probe may take the place of one that is still on its way.
        while (town.call("POST /v1/nearest", LARGE).status() != 429) {
            sockets.add(town.open(unfinished));
        }
        assertThat(town.call("POST /v1/nearest", NEAREST).status()).isEqualTo(200);

        hangUp();
        awaitStatus(200, "POST /v1/nearest", LARGE);
    }

    @Test
    void aStreamPastTheLimitIsRefusedUntilOthersHaveEnded() throws Exception {
        for (int i = 0; i < QueryRoutes.MOST_STREAMS; i++) {
            assertThat(open(EVENTS)).isEqualTo("HTTP/1.1 200");
        }
        town.get("/v1/queries/q/events").isRefusal(429, "limit of 1000 streams");
        assertThat(town.call("POST /v1/nearest", NEAREST).status()).isEqualTo(200);

        hangUp();
        for (int sequence = 1; !town.get("/metrics").text().contains("\nnearway_server_streams 0"); sequence++) {
            town.answers.add(result(sequence, "a"));
            Thread.sleep(10);
        }
        assertThat(open(EVENTS)).isEqualTo("HTTP/1.1 200");
    }

    /** It is sent 20 MB, far more than its connection holds. */
    @Test
    void aReaderThatTakesNothingHoldsUpNobody() throws Exception {
        assertThat(open(EVENTS)).isEqualTo("HTTP/1.1 200");
        Iterator<String> quick = town.listen("/v1/queries/q/events");
        String padding = "a".repeat(100_000);

        for (int sequence = 1; sequence <= 200; sequence++) {
            town.answers.add(result(sequence, padding));
            assertThat(quick.next().substring(0, 100)).contains("'sequence':" + sequence + ",");
        }
        town.tick(2000, "");

        assertThat(town.call("POST /v1/nearest", NEAREST).text()).contains("'time':2000");
        assertThat(town.get("/v1/queries/q").json().at("/result/sequence").asInt())
                .isEqualTo(200);
    }

    private static SpecificRecord result(int sequence, String neighbor) {
        return JsonLines.read(("{'type':'result','query':'q','time':5000,'sequence':" + sequence
                        + ",'neighbors':[{'id':'" + neighbor + "','cost':1}]}")
                .replace('\'', '"'));
    }
}
