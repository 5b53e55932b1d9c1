package dev.nearway.engine.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.RandomWorld;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.planner.Planner;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * {@code version-2.nearway} is what {@code import --quadtrees} made of a town of twelve junctions, {@code upgrades/town}
 * in the tests of {@code cli}. For a new format, raise {@code FORMAT_VERSION}, import that town likewise, and open its
 * {@code version-N.nearway} here. A new derived section needs no new version, since unknown ones are passed over.
 */
class FrozenNetworkTest {
    private Network town;

    @BeforeEach
    void open() throws IOException, URISyntaxException {
        town = Network.open(Path.of(getClass().getResource("version-2.nearway").toURI()));
    }

    @Test
    void todaysFormatIsFrozen() {
        assertThat(getClass().getResource("version-" + Network.FORMAT_VERSION + ".nearway"))
                .isNotNull();
    }

    /**
     * {@code version-3} is that town with {@code --u-turns dead-ends} and two banned paths. {@code version-3-sumo} is a
     * grid of three by two from {@code netgenerate}, put in UTM. {@code version-4} is the town after {@code learn}.
     * {@code version-5} is an OSM town for taxis, with a tunnel that closes on Mondays from 8 to 9 in Lisbon.
     * Stored orders and quadtrees fit only the same graph.
     */
    @ParameterizedTest
    @CsvSource({
        "version-3, bfea7f9088e79b90",
        "version-3-sumo, 1597a2b8f6c8e549",
        "version-4, c7103e8173e7df1b",
        "version-5, acaef396a54731e4"
    })
    void laterFilesGiveTheGraphsThatTheyWereCompiledWith(String name, String fingerprint)
            throws IOException, URISyntaxException {
        town = Network.open(Path.of(getClass().getResource(name + ".nearway").toURI()));
        World world = new World(town);
        world.objects(Target.PLACES).put("p", Location.atVertex(5), Tags.NONE);
        Planner planner = new Planner(world, new Cells(town, 4), IndexKind.SILC);
        planner.applyChanges();
        planner.nearest(Question.nearest(1, Target.PLACES), Location.atVertex(0));

        assertThat(town.fingerprint()).isEqualTo(fingerprint);
        assertThat(planner.silc().quadtreeCounts().loaded()).isPositive();
        assertThat(town.nodeOrder()).hasSize(town.graph(Direction.FROM_QUERY).nodeCount());
        everyIndexAnswersExactlyOnIt(IndexKind.HIERARCHY);
    }

    @Test
    void learnedCostsKeepTheirHours() throws IOException, URISyntaxException {
        town = Network.open(Path.of(getClass().getResource("version-4.nearway").toURI()));

        assertThat(Stream.of("2026-01-05T08:00:00Z", "2026-01-05T12:00:00Z"))
                .map(time ->
                        town.costAt(town.findEdge("ab"), Instant.parse(time).toEpochMilli()))
                .containsExactly(61_280, 31_000);
    }

    @Test
    void whatOpenStreetMapTellsIsKept() throws IOException, URISyntaxException {
        town = Network.open(Path.of(getClass().getResource("version-5.nearway").toURI()));
        int tunnel = town.findEdge("w20_0");

        assertThat(town.osm()).isEqualTo(new OsmOrigin(Profile.TAXI, 200, null));
        assertThat(town.environment(tunnel)).isEqualTo(RoadEnvironment.TUNNEL);
        assertThat(Stream.of("2026-07-06T07:00:00Z", "2026-07-06T08:00:00Z"))
                .map(time -> town.costAt(tunnel, Instant.parse(time).toEpochMilli()))
                .containsExactly(Network.CLOSED, town.baseCost(tunnel));
    }

    @Test
    void theMapIsAsItWasCompiled() {
        int bent = town.findEdge("dh");

        assertThat(town.fingerprint()).isEqualTo("36e99e7ccb476a4c");
        assertThat(town.vertexCount()).isEqualTo(12);
        assertThat(town.edgeCount()).isEqualTo(33);
        assertThat(town.findEdge("-fj")).isEqualTo(Network.NONE);
        assertThat(town.vertexId(town.head(bent))).isEqualTo("h");
        assertThat(town.baseCost(bent)).isEqualTo(17_000);
        assertThat(town.polyline(bent).pointAt(0.5)).isEqualTo(new Point(340, 150));
        assertThat(town.bannedTurns()).containsExactly(new Turn(town.findEdge("bc"), town.findEdge("cg")));
    }

    @Test
    void itsDerivedSectionsAreUsed() {
        World world = new World(town);
        world.objects(Target.PLACES).put("p", Location.atVertex(town.findVertex("l")), Tags.NONE);
        Planner planner = new Planner(world, new Cells(town, 4), IndexKind.SILC);
        planner.applyChanges();
        planner.nearest(Question.nearest(1, Target.PLACES), Location.atVertex(town.findVertex("a")));

        assertThat(planner.silc().quadtreeCounts().loaded()).isPositive();
        assertThat(planner.silc().quadtreeCounts().built()).isZero();
        assertThat(town.derived(DerivedSection.CELL_SIZE)).contains(DerivedSection.ints(200));
        assertThat(town.derived(DerivedSection.NODE_ORDER)).contains(DerivedSection.ints(town.nodeOrder()));
    }

    @ParameterizedTest
    @EnumSource(IndexKind.class)
    void everyIndexAnswersExactlyOnIt(IndexKind index) {
        for (long seed = 0; seed < 5; seed++) {
            RandomWorld game = new RandomWorld(seed, invented -> town);
            Planner planner = new Planner(game.world, new Cells(town, Cells.defaultSize(town)), index);
            for (int tick = 0; tick < 20; tick++) {
                game.change();
                planner.applyChanges();
                Question question = game.question();
                Location origin = game.location();

                assertThat(planner.nearest(question, origin))
                        .as("seed %d, tick %d", seed, tick)
                        .isEqualTo(game.truth.nearest(question, origin, null));
            }
        }
    }
}
