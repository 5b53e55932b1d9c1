package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.options;
import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Sender;
import dev.nearway.connectors.wire.Format;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Position;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The page in a browser, on the real demo. Without traffic, only the test changes the way to a place. */
@Tag("slow")
@Timeout(300)
class MapPageIT {
    private static final String RANKING = "#ranking .name, #ranking .cost";

    /** The middle of a road in the town's centre, so that no control covers it, and with no vehicle nearby. */
    private static final String QUIET_ROAD = """
            scene.roads.all
              .filter((road) => road.isConnected)
              .map(({edge}) => scene.roads.spot({edge, fraction: 0.5}))
              .filter((spot) => !scene.vehicles.nearest(spot, 30 / view.scale))
              .sort((one, other) => offCentre(one) - offCentre(other))[0]""";

    private static final String OWN_ROAD = "scene.roads.spot(scene.question.points[0])";

    private static final String HAS_JOBS_ANSWER = "Boolean(scene.question.reply && !scene.question.reply.isPreview)";

    private static Invocation demo;
    private static String address;
    private static KafkaAccess kafka;
    private static Browser browser;

    @BeforeAll
    static void start() throws IOException {
        demo = new Invocation(
                options("demo --kafka-port 0 --web-port 0 --map-port 0 --change-share 0 --vehicles 12 --tick 250ms"));
        browser = new Browser(1280, 800);
        address = demo.awaitAddress("Live map");
        kafka = new KafkaAccess(demo.awaitAddress("Kafka"), KafkaAccess.DEFAULT_PREFIX);
        demo.awaitLine(demo.out);
    }

    @AfterAll
    static void stop() {
        try (Invocation running = demo;
                Browser open = browser) {
            assertThat(running.out.toString()).doesNotContain("rejected");
        }
    }

    @AfterEach
    void thePageHasNoComplaints() {
        assertThat(browser.complaints()).isEmpty();
    }

    private static String askForPlaces(Browser page) {
        page.choose("PLACES");
        page.clickMap(QUIET_ROAD);
        page.await("the job has answered", () -> (Boolean) page.evaluate(HAS_JOBS_ANSWER));
        return page.awaitText(RANKING, not(String::isEmpty));
    }

    @Test
    void aClickGivesAnAnswerThatChangesWhenItsRoadIsClosedOrJammed() {
        browser.open(address);
        String answer = askForPlaces(browser);
        assertThat(answer).matches("((charger|hospital|parking|district)-\\d+\\n\\d.* s\\n?){3}");
        assertThat(browser.evaluate("scene.question.neighbors.every(({line}) => line.length > 0)"))
                .isEqualTo(true);

        browser.choose("close");
        browser.clickMap(OWN_ROAD);
        browser.awaitText("#remark", "None in reach: this road is closed."::equals);
        assertThat(browser.text(RANKING)).isEmpty();
        browser.awaitText(
                "#events .mine .left",
                left -> left.contains(answer.lines().findFirst().orElseThrow()));

        browser.clickMap(OWN_ROAD);
        browser.awaitText(RANKING, answer::equals);

        browser.choose("jam");
        browser.clickMap(OWN_ROAD);
        assertThat(browser.awaitText(RANKING, not(answer::equals))).hasLineCount(6);
        browser.clickMap(OWN_ROAD);
        browser.awaitText(RANKING, answer::equals);
    }

    /** The page is made deaf to the job, whose answer could otherwise come first. */
    @Test
    void theApiGivesTheSameFirstAnswerAsTheJobToAPointAndARoute() {
        browser.open(address);
        browser.await("the API answers", () -> (Boolean) browser.evaluate("scene.question.hasApi"));
        String ofJob = askForPlaces(browser);
        Object edges = browser.evaluate("scene.question.edges");

        browser.evaluate("""
                {
                  const hear = scene.question.hear.bind(scene.question);
                  scene.question.hear = (reply) => reply.isPreview && hear(reply);
                  scene.question.ask();
                }""");
        browser.awaitText(RANKING, ofJob::equals);
        assertThat(browser.evaluate("scene.question.edges")).isEqualTo(edges);

        browser.evaluate(
                "scene.question.place([scene.question.points[0], {edge: scene.question.edges.at(-1), fraction: 0.5}])");
        assertThat(browser.awaitText("#ranking b", not(String::isEmpty))).startsWith("A");
        assertThat(browser.evaluate("scene.question.edges.length > 0")).isEqualTo(true);
    }

    @Test
    void theFormShapesTheQuestion() {
        browser.open(address);
        askForPlaces(browser);

        browser.click("#tags [value=hospital]");
        browser.type("#k", Keys.chord(Keys.CONTROL, "a") + "2" + Keys.TAB);
        browser.awaitText("#ranking .name", names -> names.matches("hospital-\\d\\nhospital-\\d"));
        String nearest = browser.text("#ranking .name").lines().findFirst().orElseThrow();
        browser.click("#more-filters summary");
        browser.type("#except", nearest + Keys.TAB);
        browser.awaitText("#ranking .name", names -> names.startsWith("hospital") && !names.contains(nearest));
        browser.type("#radius", "0" + Keys.TAB);
        browser.awaitText("#remark", "None in reach."::equals);
    }

    @Test
    void aClickOnAVehicleFollowsIt() {
        browser.open(address);
        browser.await("there are taxis", () -> (Boolean) browser.evaluate("scene.vehicles.byId.size >= 12"));
        browser.clickMap("[...scene.vehicles.byId.values()].sort((a, b) => offCentre(a) - offCentre(b))[0]");

        String subject = browser.awaitText("#subject", text -> text.contains("following "));
        String first = browser.awaitText(RANKING, not(String::isEmpty));
        assertThat(first.lines()).hasSize(6).doesNotContain(subject.replaceAll(".*following ", ""));
        browser.awaitText(RANKING, not(first::equals));

        browser.click("#stop");
        assertThat(browser.text(RANKING)).isEmpty();
    }

    @Test
    void twoClicksGiveARouteWithItsSplits() {
        browser.open(address);
        browser.choose("route");
        browser.clickMap("{x: 0.45 * scene.roads.bounds.right, y: 0.25 * scene.roads.bounds.top}");
        browser.clickMap("{x: 0.75 * scene.roads.bounds.right, y: 0.7 * scene.roads.bounds.top}");

        assertThat(browser.awaitText("#ranking b", not(String::isEmpty)))
                .startsWith("A\n")
                .contains("ESP", "OSP");
        assertThat(browser.evaluate("scene.question.intervals.every(({line}) => line.length >= 4)"))
                .isEqualTo(true);
    }

    @Test
    void theDemoHasAPoolAndACoverage() {
        browser.open(address);

        browser.await("a ride has a taxi, and a district is a gap", () -> (Boolean) browser.evaluate(
                "scene.fleet.requests.some(({object}) => object?.startsWith('taxi-')) && scene.fleet.gaps.length > 0"));
    }

    /** The unit and the rider are on the west bank, and two districts on the east. */
    @Test
    void anAssignmentIsALineAndClosingTheBridgeTurnsTheOtherBankRed(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("nodes.csv"), "id,x,y\nw2,0,0\nw1,200,0\nw3,0,300\ne1,400,0\ne2,600,300\n");
        Files.writeString(
                folder.resolve("edges.csv"),
                "id,from,to,cost\nwest,w2,w1,20\nup,w2,w3,30\nbridge,w1,e1,20\neast,e1,e2,40\n");
        List<String> topics = List.of("--bootstrap-servers", kafka.bootstrapServers(), "--topic-prefix", "river.");
        Path events = Files.writeString(
                Files.createDirectory(folder.resolve("feed")).resolve("events.jsonl"), Village.json("""
                {'type':'position','id':'unit','at':{'vertex':'w1'}}
                {'type':'place','id':'harbour','at':{'vertex':'w2'}}
                {'type':'place','id':'market','at':{'vertex':'e1'}}
                {'type':'place','id':'hill','at':{'vertex':'e2'}}
                {'type':'query','id':'ride','pool':'p','target':'VEHICLES','k':1,'at':{'vertex':'w3'}}
                {'type':'query','id':'cover','over':{},'target':'VEHICLES','direction':'TO_QUERY','radius':60}
                """));
        new Invocation("send", topics, "--events", events).endsWith(0);
        try (Invocation run = new Invocation(
                "run",
                "--network",
                folder,
                topics,
                options("--web-port 0 --http-port 0 --parallelism 1 --tick 250ms --checkpoint-interval 250ms"))) {
            browser.open(run.awaitAddress("HTTP API"));
            awaitPaint("green", "{x: scene.roads.bounds.right / 6, y: scene.roads.bounds.top / 2}");
            String besideMarket =
                    "{x: scene.places.byId.get('market').x, y: scene.places.byId.get('market').y + 12 / view.scale}";
            awaitPaint("none", besideMarket);

            browser.choose("close");
            browser.clickMap("{x: scene.roads.bounds.right / 2, y: 0}");

            awaitPaint("red", besideMarket);
            assertThat(browser.evaluate("scene.fleet.gaps")).isEqualTo(List.of("hill", "market"));
            browser.clickMap("{x: scene.roads.bounds.right / 2, y: 0}");
            awaitPaint("none", besideMarket);
            // Its server was starting when the page first asked.
            browser.open(address);
            assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("Failed to load resource"));
        }
    }

    /** Of the pixel at a spot, on the canvas that lies above the roads. */
    private static void awaitPaint(String colour, String spot) {
        browser.await(spot + " is " + colour, () -> colour.equals(browser.evaluate("""
                {
                  const view = scene.camera.look(performance.now());
                  const spot = %s;
                  const canvas = [...document.querySelectorAll("#map canvas")].at(-1);
                  const zoom = canvas.width / view.width;
                  const [x, y] = [view.width / 2 + (spot.x - view.x) * view.scale, view.height / 2 - (spot.y - view.y) * view.scale];
                  const copy = new OffscreenCanvas(1, 1).getContext("2d");
                  copy.drawImage(canvas, -Math.floor(zoom * x), -Math.floor(zoom * y));
                  const [red, green, , opacity] = copy.getImageData(0, 0, 1, 1).data;
                  return opacity === 0 ? "none" : red > 2 * green ? "red" : green > 2 * red ? "green" : "other";
                }""".formatted(spot))));
    }

    @Test
    void hasLayersRatesAndLinks() {
        browser.open(address);
        Map.of("CELLS", "The job's cells", "ISLANDS", "Each place's island", "VORONOI", "one nearest place")
                .forEach((layer, note) -> {
                    browser.choose(layer);
                    browser.awaitText("#layer-note", text -> text.contains(note));
                });

        browser.awaitText("#rates div", rates -> rates.matches("(?s).*lag[\\d.]+ s\\npositions/s[1-9].*"));
        assertThat(browser.text("#osm:not([hidden])")).isEqualTo("© OpenStreetMap contributors");
        assertThat(browser.evaluate("document.querySelector('#flink:not([hidden])').origin"))
                .isEqualTo(demo.awaitAddress("Flink web UI"));
    }

    @Test
    void idsAndTagsStayText() throws IOException {
        String id = "<img src=x onerror=alert(1)>";
        String tag = "\"><i>&amp;</i>";
        At at = At.newBuilder().setLon(7.4215).setLat(43.7375).build();
        try (Sender sender = new Sender(kafka, Format.AVRO)) {
            sender.send(new Position(id, null, at, false, List.of(tag), false));
            sender.flush();
            browser.open(address);
            browser.awaitText("#tags button", tags -> tags.contains(tag));
            browser.click("#tags [value^='\"']");
            browser.clickMap(QUIET_ROAD);

            browser.awaitText("#ranking .name", id::equals);
            browser.awaitText("#events .mine .entered", entered -> entered.contains(id));
            assertThat(browser.evaluate("document.querySelectorAll('aside img, aside i').length"))
                    .isEqualTo(0L);
            sender.send(Position.newBuilder().setId(id).setRemoved(true).build());
        }
    }

    @Test
    void thePageAsksAgainWhenItsServerIsBack(@TempDir Path folder) throws IOException {
        Path monaco = folder.resolve("monaco.osm.pbf");
        try (InputStream file = getClass().getResourceAsStream("/dev/nearway/cli/demo/monaco-latest.osm.pbf")) {
            Files.copy(file, monaco);
        }
        List<Object> command = List.of("map", "--network", monaco, "--bootstrap-servers", kafka.bootstrapServers());
        String answer;
        URI own;
        try (Invocation map = new Invocation(command, "--port", 0)) {
            own = URI.create(map.awaitAddress("Live map"));
            browser.open(own.toString());
            answer = askForPlaces(browser);
            map.stopped();
        }
        browser.awaitText("#connection", "connecting"::equals);

        try (Invocation map = new Invocation(command, "--port", own.getPort())) {
            browser.awaitText("#connection", "live"::equals);
            browser.awaitText(RANKING, answer::equals);
            browser.open(address);
        }
        assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("Failed to load resource"));
    }

    @Test
    void fitsAPhone() throws IOException {
        try (Browser phone = new Browser(360, 740)) {
            phone.open(address);
            assertThat(askForPlaces(phone)).hasLineCount(6);

            assertThat(phone.evaluate("[innerWidth, document.documentElement.scrollWidth]"))
                    .isEqualTo(List.of(360L, 360L));
            assertThat((List<?>) phone.evaluate("""
                    [...document.querySelectorAll("label, button, #osm, #ranking li, #rates div")]
                      .filter((part) => part.getBoundingClientRect().right > innerWidth)
                      .map((part) => part.textContent)""")).isEmpty();
        }
    }
}
