package dev.nearway.server.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearway.connectors.answers.AnswerRecords;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.model.AnswerType;
import dev.nearway.server.follow.StreamQueue;
import dev.nearway.server.http.JsonBodies;
import io.javalin.Javalin;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(60)
class HttpApiTest {
    private static final String QUERY = "{'target':'VEHICLES','k':1,'at':{'vertex':'v00'}}";
    private static final String TAXI = "{'type':'position','id':'t','at':{'vertex':'v11'}}";

    @RegisterExtension
    final ServedTown town = ServedTown.usual();

    private static SpecificRecord record(String json) {
        return JsonLines.read(json.replace('\'', '"'));
    }

    private static SpecificRecord result(String query, int sequence) {
        return record(
                "{'type':'result','query':'" + query + "','time':5000,'sequence':" + sequence + ",'neighbors':[]}");
    }

    @Test
    void aPositionDatedInSecondsIsRejected() throws Exception {
        long seconds = System.currentTimeMillis() / 1000;
        String position = "{'type':'position','id':'c','at':{'vertex':'v00'},'time':" + seconds + "}";

        assertThat(town.call("POST /v1/records", position).text()).contains("'accepted':0", "it looks like seconds");
        assertThat(town.sent).isEmpty();
    }

    @Test
    void aRejectionMayQuoteHalfOfASurrogatePair() throws Exception {
        assertThat(town.call("POST /v1/records", "{'type':'\\ud800'}").json().findValuesAsText("reason"))
                .singleElement()
                .asString()
                .contains("\\ud800");
    }

    @Test
    void recordsComeAsLinesOrAsAnArrayAndEachIsAcceptedOrRejected() throws Exception {
        List<String> records = List.of(
                TAXI,
                "{'type':'place','id':'é','at':{'vertex':'v9'}}",
                "7",
                "{'type':'result','query':'q','time':0}",
                TAXI.replace("'id'", "'time':'2999-01-01T00:00:00Z','id'"),
                TAXI);
        for (String body :
                List.of("\uFEFF" + String.join("\r\n", records) + "\n\n", " [" + String.join(" ,\n", records) + "]")) {
            ServedTown.Reply reply = town.call("POST /v1/records", body);
            assertThat(reply.status()).isEqualTo(202);
            assertThat(reply.text())
                    .contains(
                            "'accepted':2",
                            "'id':'é'",
                            "not in the network",
                            "'input':'7'",
                            "output, not input",
                            "--max-future");
            assertThat(reply.json().findValuesAsText("source"))
                    .containsExactly("request:2", "request:3", "request:4", "request:5");
        }
        assertThat(town.call("POST /v1/records", TAXI.replace(",", ",\n")).text())
                .isEqualTo("{'accepted':1,'rejected':[]}");
        assertThat(town.call("POST /v1/records", "[" + (TAXI + ",").repeat(2999) + TAXI + "]")
                        .text())
                .isEqualTo("{'accepted':3000,'rejected':[]}");
        town.call("POST /v1/records", " ".repeat(JsonBodies.MOST_API_BYTES + 1)).isRefusal(413, "4 MB");
        assertThat(town.sent).hasSize(3005).containsOnly(TAXI);
    }

    @Test
    void recordsMayFollowEachOtherOnOneLineOrTakeSeveralEach() throws Exception {
        for (String body : List.of(TAXI + TAXI, (TAXI + "\n" + TAXI).replace(",", ",\n  "), TAXI + "\n\n" + TAXI)) {
            assertThat(town.call("POST /v1/records", body).text()).isEqualTo("{'accepted':2,'rejected':[]}");
        }
        for (String last : List.of("{}", "{'type':")) {
            assertThat(town.call("POST /v1/records", TAXI + "\n\n" + last).text())
                    .contains("'accepted':1", "'request:3'");
        }
        town.call("POST /v1/records", "[" + TAXI + "] {}").isRefusal(400, "after the array");
        town.call("POST /v1/records", TAXI, "Content-Encoding", "gzip").isRefusal(415, "compressed");
    }

    @Test
    void aWrongMethodIsToldTheRightOnesAndProbesTakeHead() throws Exception {
        town.get("/v1/nearest").isRefusal(405, "takes POST, not GET");
        town.call("POST /v1/queries/q", QUERY).isRefusal(405, "takes PUT or GET or DELETE");
        assertThat(town.sent).isEmpty();
        town.world.onOutage("gone");
        assertThat(town.call("HEAD /health", "").status()).isEqualTo(200);
        assertThat(town.call("HEAD /ready", "").status()).isEqualTo(503);
    }

    @Test
    void aStandingQueryIsAnsweredAtOnceAndThenByTheJob() throws Exception {
        String path = "/v1/queries/ride%2F1%20%C3%A9";

        town.answers.addPast(Map.of());
        town.get(path).isRefusal(404, "ride/1 é");
        town.call("PUT " + path, QUERY.replace("'k'", "'time':'2999-01-01T00:00:00Z','k'"))
                .isRefusal(400, "--max-future");
        town.call("PUT " + path, QUERY.replace("v00", "v9")).isRefusal(400, "not in the network");
        town.call("PUT " + path, QUERY.replace("'k'", "'id':'other','k'")).isRefusal(400, "contradicts");

        assertThat(town.call("PUT " + path, QUERY.replace("'k'", "'expires':500,'k'"))
                        .text())
                .isEqualTo("{'id':'ride/1 é'}");

        String first = "'time':1000,'sequence':0,'neighbors':[{'id':'a','cost':10.0}]";
        assertThat(town.call("PUT " + path, QUERY).text())
                .startsWith("{'id':'ride/1 é','result':{")
                .contains(first);
        assertThat(town.get(path).text()).contains(first);
        Iterator<String> events = town.listen(path + "/events");
        assertThat(events.next()).contains(first);

        town.answers.add(result("other", 9));
        town.answers.add(result("ride/1 é", 1));
        town.answers.add(record(
                "{'type':'rejected','id':'ride/1 é','reason':'a vehicle','source':'n.positions-0@1','input':''}"));
        town.answers.add(
                record("{'type':'rejected','id':'ride/1 é','reason':'bad k','source':'n.queries-0@1','input':''}"));
        assertThat(events.next()).contains("'sequence':1");
        assertThat(events.next()).contains("bad k");
        assertThat(town.get(path).text()).contains("'sequence':1", "'rejected':{");

        assertThat(town.call("DELETE " + path, "").status()).isEqualTo(202);
        town.answers.add(AnswerRecords.removal(AnswerType.RESULT, "ride/1 é", 6000));
        assertThat(events.next()).contains("'removed':true");
        town.get(path).isRefusal(404, "no answer");
        assertThat(town.listen(path + "/events", "Last-Event-ID", "result-5000").next())
                .contains("'removed':true");
        assertThat(town.sent).hasSize(3).last().isEqualTo("{'type':'query','id':'ride/1 é','removed':true}");
    }

    @Test
    void whatTheJobHasSaidSinceTheStartOverrulesThePast() throws Exception {
        town.answers.add(result("changed", 8));
        town.answers.add(AnswerRecords.removal(AnswerType.RESULT, "removed", 5000));
        Iterator<String> events = town.listen("/v1/queries/quiet/events");
        town.answers.addPast(Stream.of("changed", "removed", "quiet")
                .collect(Collectors.toMap(id -> id, id -> Map.of(Topic.RESULTS, result(id, 3)))));

        assertThat(town.get("/v1/queries/changed").text()).contains("'sequence':8");
        assertThat(town.get("/v1/queries/removed").status()).isEqualTo(404);
        assertThat(events.next()).contains("'sequence':3");
    }

    @Test
    void aNewServerMakesALookUpWaitForThePastAndThenTellsAStreamOfARemoval() throws Exception {
        town.answers.awaitKnown("quiet", Duration.ofMillis(1));
        assertThat(town.answers.whyNotReady().orElseThrow()).contains("still reading");
        Iterator<String> ofRemoved = town.listen("/v1/queries/removed/events", "Last-Event-ID", "result-500");
        Iterator<String> ofQuiet = town.listen("/v1/queries/quiet/events", "Last-Event-ID", "result-500");
        FutureTask<ServedTown.Reply> lookUp = new FutureTask<>(() -> town.get("/v1/queries/quiet"));
        new Thread(lookUp).start();
        while (!lookUp.isDone() && !isAnyThreadIn("awaitKnown")) {
            Thread.sleep(1);
        }

        town.answers.addPast(Map.of("quiet", Map.of(Topic.RESULTS, result("quiet", 3))));
        town.answers.add(result("quiet", 4));

        assertThat(lookUp.get().json().at("/result/sequence").asInt()).isBetween(3, 4);
        assertThat(ofRemoved.next()).contains("'removed':true");
        assertThat(ofQuiet.next()).contains("'sequence':3");
        assertThat(ofQuiet.next()).contains("'sequence':4");
    }

    private static boolean isAnyThreadIn(String method) {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Stream::of)
                .anyMatch(frame -> frame.getMethodName().equals(method));
    }

    @Test
    void aReaderThatFallsBehindEndsOnTheNewestOfEachType() throws InterruptedException {
        StreamQueue slow = town.answers.subscribe("q", List.of());
        town.answers.add(AnswerRecords.removal(AnswerType.ROUTE, "q", 1));
        IntStream.rangeClosed(1, 10_000).forEach(sequence -> town.answers.add(result("q", sequence)));

        assertThat(slow.take(Duration.ofSeconds(1)))
                .hasSizeLessThanOrEqualTo(256)
                .startsWith(AnswerRecords.removal(AnswerType.ROUTE, "q", 1))
                .endsWith(result("q", 10_000));
    }

    @Test
    void oneTokenReadsAndTheOtherAlsoWrites() throws Exception {
        String reads = "a-token-that-only-reads";
        String writes = "a-token-that-also-writes";
        try (ServedTown guarded =
                new ServedTown(Map.of("NEARWAY_TOKEN", writes, "NEARWAY_READ_TOKEN", reads)).whole(1, 1000, "")) {
            assertThat(guarded.get("/health").status()).isEqualTo(200);
            assertThat(guarded.get("/ready").status()).isEqualTo(200);
            for (String line : List.of("POST /v1/nearest", "GET /metrics", "GET /nearest/v1/car/0,0")) {
                guarded.call(line, QUERY).isRefusal(401, "Bearer");
                guarded.call(line, QUERY, "Authorization", "Bearer " + reads + "x")
                        .isRefusal(401, "Bearer");
                assertThat(guarded.call(line, QUERY, "Authorization", "Bearer " + reads)
                                .status())
                        .isEqualTo(200);
            }
            for (String line : List.of(
                    "POST /v1/records?",
                    "PUT /v1/queries/q?",
                    "DELETE /v1/queries/q?",
                    "GET /v1/osmand?id=t&lat=0&lon=0&")) {
                String body = line.contains("osmand") ? "" : line.contains("records") ? TAXI : QUERY;
                guarded.call(line + "token=" + reads, body).isRefusal(403, "only read");
                assertThat(guarded.sent).isEmpty();
                guarded.call(line + "token=" + writes, body).json();
                assertThat(guarded.sent.remove(0)).startsWith("{'type':");
            }
            guarded.call("POST /roadwork", "{}", "Authorization", "Bearer " + reads)
                    .isRefusal(401, "token");
        }
        town.call("POST /v1/records", TAXI, "Origin", "http://other.example").isRefusal(403, "no other origin");
    }

    @Test
    void theDescriptionHasEveryRouteAndNoOther() throws IOException {
        JsonNode document = OpenApi.document();
        List<String> routed =
                Javalin.create(config -> new HttpApi().addTo(config.routes))
                        .unsafe
                        .internalRouter
                        .allHttpHandlers()
                        .stream()
                        .map(parsed -> parsed.endpoint)
                        .filter(route -> route.method.isHttpMethod() && !route.path.endsWith("*"))
                        .map(route -> route.method.name().toLowerCase(Locale.ROOT) + " " + route.path)
                        .toList();

        assertThat(document.get("paths")
                        .propertyStream()
                        .flatMap(path ->
                                path.getValue().propertyStream().map(method -> method.getKey() + " " + path.getKey())))
                .containsExactlyInAnyOrderElementsOf(routed);
        assertThat(document.findValuesAsText("$ref"))
                .allSatisfy(reference ->
                        assertThat(document.at(reference.substring(1))).isNotEmpty());
        assertThat(document.at("/components/schemas/Query/properties/k/type").asText())
                .isEqualTo("integer");
    }

    @Test
    void responsesHaveTheFieldsThatTheDescriptionGives() throws Exception {
        JsonNode paths = OpenApi.document().get("paths");
        Map<String, String> bodies = Map.of(
                "POST /v1/table",
                "{'sources':[{'place':'p'}],'targets':[{'place':'p'}]}",
                "POST /v1/isochrone",
                "{'at':{'vehicle':'a'},'radii':[0,1e99]}",
                "POST /v1/records",
                TAXI,
                "GET /health",
                "",
                "GET /ready",
                "");
        for (Map.Entry<String, String> call : bodies.entrySet()) {
            String[] line = call.getKey().split(" ", -1);
            ServedTown.Reply reply = town.call(call.getKey(), call.getValue());
            JsonNode described = paths.get(line[1])
                    .get(line[0].toLowerCase(Locale.ROOT))
                    .at("/responses/" + reply.status() + "/content/application~1json/schema/properties");
            assertThat(reply.json().fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrderElementsOf(
                            described.propertyStream().map(Map.Entry::getKey).toList());
        }
        assertThat(town.get("/openapi.json").text()).startsWith("{'openapi':'3.1.0'");
        town.get("/v1/nothing").isRefusal(404, "no such");
    }
}
