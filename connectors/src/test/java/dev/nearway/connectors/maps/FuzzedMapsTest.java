package dev.nearway.connectors.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.connectors.sumo.Crossroads;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.UTurns;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to a file, reading it gives a result or a refusal of one line. */
class FuzzedMapsTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);

    private static final String OSM = """
            <osm>
              <node id="1" lon="0" lat="0"/>
              <node id="2" lon="0.001" lat="0"><tag k="amenity" v="cafe"/></node>
              <node id="3" lon="0.001" lat="0.001"><tag k="barrier" v="gate"/></node>
              <node id="6" lon="0" lat="0.001"/>
              <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="maxspeed" v="30"/></way>
              <way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/><tag k="oneway" v="yes"/></way>
              <way id="3"><nd ref="3"/><nd ref="6"/><tag k="route" v="ferry"/><tag k="duration" v="00:10"/></way>
              <relation id="1">
                <member type="way" ref="1" role="from"/><member type="way" ref="2" role="via"/>
                <member type="way" ref="3" role="to"/>
                <tag k="type" v="restriction"/><tag k="restriction" v="only_left_turn"/>
              </relation>
              <relation id="2"><member type="way" ref="2"/><tag k="type" v="multipolygon"/><tag k="shop" v="mall"/></relation>
            </osm>""";

    private interface Reading {
        void read(Random random) throws IOException;
    }

    @TempDir
    private Path folder;

    @Test
    void osmXml() throws IOException {
        fuzz(random -> readMap(damaged("a.osm", OSM, random), random));
        fuzz(random -> OsmPlaces.read(damaged("a.osm", OSM, random), Progress.SILENT));
    }

    /** The damage is done before the packing, or its checksum would catch all of it. */
    @Test
    void osmPbf() throws IOException {
        fuzz(random -> {
            byte[] pbf = OsmFilesTest.pbf("DenseNodes", Damage.toBytes(OsmFilesTest.block(), random));
            Path map = Files.write(folder.resolve("a.osm.pbf"), pbf);
            OsmPlaces.read(map, Progress.SILENT);
            readMap(map, random);
        });
    }

    @Test
    void sumo() throws IOException {
        Path net = Files.writeString(folder.resolve("whole.net.xml"), Crossroads.NET);
        Network network =
                MapFiles.read(net, ImportOptions.DEFAULT, Progress.SILENT).network();
        String inUtm = Crossroads.NET.replace("\"!\"", "\"+proj=utm +zone=33 +ellps=WGS84\"");

        fuzz(random -> readMap(damaged("a.net.xml", random.nextBoolean() ? inUtm : Crossroads.NET, random), random));
        fuzz(random -> Crossroads.feed(
                damaged("fcd.xml", Crossroads.FCD, random), Topic.POSITIONS, random.nextBoolean() ? network : null));
        fuzz(random -> Crossroads.feed(damaged("edges.xml", Crossroads.EDGE_DATA, random), Topic.WEIGHTS, network));
    }

    @Test
    void researchFormats() throws IOException {
        fuzzOneOf(
                "a.gr", "p sp 3 3\na 1 2 5\na 2 1 6\na 2 3 0\n", "a.co", "p aux sp co 3\nv 1 0 0\nv 2 10 0\nv 3 5 5\n");
        fuzzOneOf("a.cedge", "0 0 1 0.5\n1 1 2 0.25\n", "a.cnode", "0 8.5 41.5\n1 8.6 41.5\n2 8.6 41.6\n");
    }

    @Test
    void csvFolder() throws IOException {
        List<String> names = List.of("nodes.csv", "edges.csv", "turns.csv", "banned_paths.csv");
        List<String> tables = List.of(
                "id,x,y\na,0,0\nb,9,0\nc,9,9\n",
                "id,from,to,cost,oneway,geometry,opposite_of\nab,a,b,1,false,\"LINESTRING (0 0, 4 4, 9 0)\",\n"
                        + "bc,b,c,2,true,,\ncb,c,b,2,true,,bc\n",
                "from_edge,to_edge\nab,-ab\n",
                "path,edge\n1,ab\n1,bc\n1,cb\n");
        fuzz(random -> {
            for (int table = 0; table < names.size(); table++) {
                Files.writeString(folder.resolve(names.get(table)), tables.get(table));
            }
            int spoilt = random.nextInt(names.size());
            damaged(names.get(spoilt), tables.get(spoilt), random);
            readMap(folder, random);
        });
    }

    @Test
    void compiledNetwork() throws IOException {
        Path file = folder.resolve("a.nearway");
        MapFiles.read(Files.writeString(folder.resolve("a.osm"), OSM), ImportOptions.DEFAULT, Progress.SILENT)
                .network()
                .write(file);
        byte[] whole = Files.readAllBytes(file);

        for (int at = 0; at < 96; at++) {
            byte[] header = whole.clone();
            header[at] ^= (byte) 0xf1;
            Path spoilt = Files.write(folder.resolve(at + ".nearway"), header);
            assertThatThrownBy(() -> Network.open(spoilt)).isInstanceOf(BadInputException.class);
        }
    }

    private void fuzzOneOf(String edges, String edgesText, String vertices, String verticesText) throws IOException {
        fuzz(random -> {
            boolean spoilsEdges = random.nextBoolean();
            Files.writeString(folder.resolve(spoilsEdges ? vertices : edges), spoilsEdges ? verticesText : edgesText);
            damaged(spoilsEdges ? edges : vertices, spoilsEdges ? edgesText : verticesText, random);
            readMap(folder.resolve(edges), random);
        });
    }

    private static void fuzz(Reading reading) throws IOException {
        int refused = 0;
        for (long seed = 0; seed < ROUNDS; seed++) {
            try {
                reading.read(new Random(new SplittableRandom(seed).nextLong()));
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).as("seed %d", seed).matches("\\P{Cc}{1,600}");
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError("seed " + seed, crash);
            }
        }
        assertThat(refused).isBetween(1, ROUNDS - 1);
    }

    private Path damaged(String name, String text, Random random) throws IOException {
        return Files.write(folder.resolve(name), Damage.to(text.getBytes(StandardCharsets.UTF_8), random));
    }

    private static void readMap(Path map, Random random) throws IOException {
        MapFiles.read(map, new ImportOptions(Metric.TIME, UTurns.values()[random.nextInt(2)], null), Progress.SILENT);
    }
}
