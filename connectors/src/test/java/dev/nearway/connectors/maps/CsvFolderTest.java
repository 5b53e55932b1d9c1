package dev.nearway.connectors.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.connectors.text.Progress;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import dev.nearway.engine.network.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFolderTest {
    private static final String NODES = "id,x,y\na,0,0\nb,1000,0\nc,1000,1000\n";
    private static final String HEADER = "id,from,to,cost,oneway,reverse_cost,geometry\n";

    @TempDir
    Path folder;

    @Test
    void readsDirectionsCostsAndBans() throws IOException {
        Files.writeString(folder.resolve("Turns.CSV"), "from_edge,to_edge\nab,bc\n'-ab,ab\n");
        Network network = read(NODES, HEADER + "ab,a,b,1.5,,2.25,\nbc,b,c,3,TRUE,,\n");

        assertThat(Listing.edges(network)).containsExactlyInAnyOrder("ab a>b", "-ab b>a", "bc b>c");
        assertThat(Stream.of("ab", "-ab", "bc").map(edge -> Listing.cost(network, edge)))
                .containsExactly(1.5, 2.25, 3.0);
        assertThat(Listing.bans(network)).containsExactlyInAnyOrder("ab>bc", "-ab>ab");
        assertThat(network.coordinates()).isEqualTo(Coordinates.PLANAR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LINESTRING (0 0, 300 50, 600 -50, 1000 0)",
                "linestring(1000 0,600 -50,3e2 50,0.001 0)",
                "SRID=3857;LINESTRING Z (0 0 9, 300 50 9, 600 -50 9, 1000 0 9)",
                "MultiLineString ((0 0, 300 50, 600 -50, 1000 0))"
            })
    void keepsTheBendsOfAGeometry(String wkt) throws IOException {
        Network network = read(NODES, HEADER + "ab,a,b,1,,,\"" + wkt + "\"\n");

        assertThat(network.shape(network.findEdge("ab")).xy()).containsExactly(300, 50, 600, -50);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "e,a,z,1,,,|vertex \"z\" is not in nodes.csv",
                "ab,a,b,1,,,|edge \"ab\" is given twice",
                "-ab,b,a,1,true,,|edge \"-ab\" is given twice",
                "e,a,b,-1,,,|the cost of edge \"e\" is -1.0",
                "e,a,b,fast,,,|cost \"fast\" is not a number",
                "e,a,b,1,maybe,,|oneway \"maybe\" is neither true nor false",
                "e,a,b|the row has 3 fields",
                "e,a,b,1,,,POINT (0 0)|geometry \"POINT (0 0)\" is not a line",
                "e,a,b,1,,,\"LINESTRING (0 0, 7)\"|geometry \"LINESTRING (0 0, 7)\" is not a line",
                "e,a,b,1,,,\"LINESTRING (0 0, 1000 500)\"|geometry ends 500 m from the edge"
            })
    void namesTheFileAndLineOfABadRow(String row, String cause) {
        assertThatThrownBy(() -> read(NODES, HEADER + "ab,a,b,1,,,\n" + row))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder.resolve("edges.csv") + ":3: " + cause);
    }

    @Test
    void aBannedPathIsItsEdgesInOrder() throws IOException {
        String edges = HEADER + "ab,a,b,1,,,\nbc,b,c,1,,,\n";
        Path paths = Files.writeString(folder.resolve("banned_paths.csv"), "path,edge\nu,ab\nu,bc\nu,-bc\n");
        assertThat(Listing.bannedPaths(read(NODES, edges))).containsExactly("ab>bc>-bc");

        Files.writeString(paths, "path,edge\nu,bc\nu,ab\n");
        assertThatThrownBy(this::read)
                .hasMessageEndingWith(
                        "banned_paths.csv: path \"u\": edge \"ab\" does not start where edge \"bc\" ends");
    }

    @Test
    void anAccentMatchesHoweverItIsComposed() throws IOException {
        Network network = read("id,x,y\nSão,0,0\nSe\u0301,1,1", "id,from,to,cost,oneway\ne,Sa\u0303o,Sé,1,true");

        assertThat(Listing.edges(network)).containsExactly("e São>Se\u0301");
    }

    @Test
    void anEmptyTurnsFileIsNotTakenForNoBans() throws IOException {
        Files.createFile(folder.resolve("turns.csv"));

        assertThatThrownBy(() -> read(NODES, HEADER + "ab,a,b,1,,,")).hasMessageContaining("turns.csv is empty");
    }

    @Test
    void namesWhatIsMissing() throws IOException {
        assertThatThrownBy(this::read).hasMessage(folder + " has no nodes.csv");
        assertThatThrownBy(() -> read("id,lat\n", HEADER)).hasMessageContaining("no columns lon and lat, or x and y");
        assertThatThrownBy(() -> read(NODES, HEADER)).hasMessageEndingWith("edges.csv: the network has no edges");

        Files.writeString(folder.resolve("turns.csv"), "from_edge,to_edge\nab,-ab\n");
        assertThatThrownBy(() -> read(NODES, HEADER + "ab,a,b,1,true,,"))
                .hasMessageEndingWith("turns.csv:2: edge \"-ab\" is not in edges.csv, where \"ab\" is one-way");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e9})
    void whatIsWrittenReadsBackTheSame(double costSize) throws IOException {
        Random random = new Random(7);
        List<String> names = List.of("n", "-5", "=A1", "'=A1", "''", "'-5", "@a", "+1", "a,\"b\"", "São;", "x\ny", "#");
        NetworkBuilder builder = new NetworkBuilder(Coordinates.GEOGRAPHIC, Metric.TIME);
        names.forEach(name -> builder.addVertex(name, random.nextDouble() / 1e4, 41 + random.nextDouble()));
        for (int i = 0; i < 100; i++) {
            int edge = builder.addEdge(
                    names.get(i % names.size()) + i,
                    random.nextInt(names.size()),
                    random.nextInt(names.size()),
                    costSize * random.nextDouble(),
                    Shape.of(random.doubles(2 * random.nextInt(3)).toArray()));
            if (random.nextBoolean()) {
                int back = builder.addOpposite(
                        edge,
                        (i % 3 == 0 ? "back " : "-") + names.get(i % names.size()) + i,
                        costSize * random.nextDouble());
                builder.banTurn(back, edge);
                builder.banPath(edge, back, edge);
            }
        }
        Network network = builder.build();

        CsvFolderWriter.write(network, folder);

        assertThat(Listing.everything(read())).isEqualTo(Listing.everything(network));
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("nodes.csv", "edges.csv", "turns.csv", "banned_paths.csv");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {"-w5_0,-w5_0", "-17,-17", "=A1,'=A1", "-2+cmd|x,'-2+cmd|x", "@SUM(A1),'@SUM(A1)", "o'clock,o'clock"
            })
    void onlyIdsThatCouldRunGetAnApostrophe(String id, String cell) {
        assertThat(CsvIds.toCell(id)).isEqualTo(cell);
    }

    private Network read(String nodes, String edges) throws IOException {
        Files.writeString(folder.resolve("nodes.csv"), nodes);
        Files.writeString(folder.resolve("edges.csv"), edges);
        return read();
    }

    private Network read() throws IOException {
        return MapFiles.read(folder, ImportOptions.DEFAULT, Progress.SILENT).network();
    }
}
