package dev.nearway.connectors.maps;

import static dev.nearway.connectors.fuzz.Mutator.mutate;
import static dev.nearway.connectors.fuzz.Mutator.pick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.connectors.fuzz.Fuzzer;
import dev.nearway.connectors.sumo.Crossroads;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Profile;
import dev.nearway.engine.network.UTurns;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to a file, reading it gives a result or a refusal of one line. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzedMapsTest {
    private static final int TRIALS = 200;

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

    @TempDir
    private Path folder;

    @Test
    void osmXml() throws IOException {
        fuzz(random -> readMap(damaged("a.osm", OSM, random), random));
        fuzz(random -> OsmPlaces.read(damaged("a.osm", OSM, random), Progress.SILENT));
    }

    /** No tag makes a map unusable, unless it closes every road. */
    @Test
    void osmTagsForEveryProfile() {
        List<String> tags = List.of(
                "access:conditional=no @ (Mo-Fr 07:00-09:30,16:00-19:00; Sa 22:00-02:00); yes @ (PH off)",
                "maxspeed:conditional=30 @ (24/7); 20 mph @ wet",
                "oneway:conditional=-1 @ Su-Tu 23:00-23:59",
                "maxspeed=50;30 mph;PT:urban;walk",
                "zone:maxspeed=DE:30",
                "duration=01:10:30",
                "duration=PT1H10M",
                "bus:lanes=no|designated|yes",
                "motor_vehicle=private;delivery");
        double refused = Fuzzer.run(2 * TRIALS, random -> {
            String[] tag = pick(tags, random).split("=", 2);
            String value = new String(mutate(tag[1], random), StandardCharsets.UTF_8).replaceAll("[\\p{Cc}<&\"]", " ");
            String osm = OSM.replace("<tag k=\"" + tag[0], "<tag k=\"old")
                    .replace("</way>", "<tag k=\"" + tag[0] + "\" v=\"" + value + "\"/></way>");
            Profile profile = pick(List.of(Profile.values()), random);
            ImportOptions options = new ImportOptions(
                    Metric.TIME, UTurns.ANYWHERE, null, Speeds.TYPICAL, profile, 50, ZoneId.of("UTC"));
            MapFiles.read(Files.writeString(folder.resolve("a.osm"), osm), options, Progress.SILENT);
        });

        assertThat(refused).isLessThan(0.1);
    }

    @Test
    void overpassAndGraphMl() {
        fuzz(random -> readMap(damaged("a.json", """
                {"version":0.6,"elements":[{"type":"way","id":10,"nodes":[1,2],"tags":{"highway":"primary"},
                "geometry":[{"lat":41.15,"lon":-8.62},null]},{"type":"node","id":2,"lat":41.15,"lon":-8.61},
                {"type":"relation","id":3,"members":[{"type":"way","ref":10,"role":"from"}],"tags":{"type":"restriction"},
                "bounds":{"minlat":41,"maxlat":41.2,"minlon":-8.7,"maxlon":-8.5}}]}""", random), random));
        fuzz(random -> readMap(damaged("a.graphml", """
                <graphml><key id="d0" attr.name="x"/><key id="d1" attr.name="y"/><key id="d2" attr.name="length"/>
                <key id="d3" attr.name="geometry"/><key id="d4" attr.name="speed_kph"/><graph edgedefault="directed">
                <node id="1"><data key="d0">8.62</data><data key="d1">41.15</data></node>
                <node id="2"><data key="d0">8.61</data><data key="d1">41.15</data></node>
                <edge source="1" target="2" id="0"><data key="d2">838</data><data key="d4">50</data></edge>
                <edge source="2" target="1" id="0"><data key="d2">838</data><data key="d4">50</data>
                <data key="d3">LINESTRING (8.61 41.15, 8.615 41.151, 8.62 41.15)</data></edge>
                </graph></graphml>""", random), random));
    }

    @Test
    void geometries() throws IOException {
        Files.writeString(folder.resolve("nodes.csv"), "id,x,y\na,0,0\nb,2,0\n");
        String zero = "0000000000000000";
        List<String> lines = List.of(
                "LINESTRING (0 0, 1.5 1e1, 2 0)",
                "SRID=3763;MULTILINESTRING Z ((0 0 1, 1 1 1, 2 0 1))",
                "010200000002000000" + zero + zero + "0000000000000040" + zero);
        fuzz(random -> {
            String line = new String(mutate(pick(lines, random), random), StandardCharsets.UTF_8);
            Files.writeString(folder.resolve("edges.csv"), "id,from,to,cost,geometry\nab,a,b,1,\"" + line + "\"\n");
            readMap(folder, random);
        });
    }

    /** The damage is done before the packing, or its checksum would catch all of it. */
    @Test
    void osmPbf() throws IOException {
        fuzz(random -> {
            byte[] pbf = OsmFilesTest.pbf("DenseNodes", mutate(OsmFilesTest.block(), random));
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
                "a.gr",
                "a.gr",
                "p sp 3 3\na 1 2 5\na 2 1 6\na 2 3 0\n",
                "a.co",
                "p aux sp co 3\nv 1 0 0\nv 2 10 0\nv 3 5 5\n");
        fuzzOneOf("a.cedge", "a.cedge", "0 0 1 0.5\n1 1 2 0.25\n", "a.cnode", "0 8.5 41.5\n1 8.6 41.5\n2 8.6 41.6\n");
    }

    @Test
    void csvFolder() {
        fuzzOneOf(
                "",
                "nodes.csv",
                "id,x,y\na,0,0\nb,9,0\nc,9,9\n",
                "edges.csv",
                "id,from,to,cost,oneway,geometry,opposite_of\nab,a,b,1,false,\"LINESTRING (0 0, 4 4, 9 0)\",\n"
                        + "bc,b,c,2,true,,\ncb,c,b,2,true,,bc\n",
                "turns.csv",
                "from_edge,to_edge\nab,-ab\n",
                "banned_paths.csv",
                "path,edge\n1,ab\n1,bc\n1,cb\n");
    }

    @Test
    void osmnx() {
        fuzzOneOf(
                "",
                "nodes.csv",
                "osmid,x,y\n1,-8.62,41.15\n2,-8.61,41.15\n",
                "edges.csv",
                "u,v,key,oneway,length,speed_kph\n1,2,0,False,900,50\n2,1,0,False,900,50\n");
    }

    @Test
    void gmns() {
        fuzzOneOf(
                "",
                "node.csv",
                "node_id,x_coord,y_coord\n1,-8.62,41.15\n2,-8.61,41.15\n",
                "link.csv",
                "link_id,from_node_id,to_node_id,directed,length,free_speed\na,1,2,0,0.52,30\n",
                "config.csv",
                "long_length,speed\nmile,mph\n");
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
        assertThat(Fuzzer.run(TRIALS, random -> Network.open(Files.write(file, mutate(whole, random)))))
                .isGreaterThan(0.9);
    }

    private void fuzzOneOf(String map, String... namesAndTexts) {
        fuzz(random -> {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                Files.writeString(folder.resolve(namesAndTexts[i]), namesAndTexts[i + 1]);
            }
            int chosen = 2 * random.nextInt(namesAndTexts.length / 2);
            damaged(namesAndTexts[chosen], namesAndTexts[chosen + 1], random);
            readMap(folder.resolve(map), random);
        });
    }

    private static void fuzz(Fuzzer.Trial trial) {
        assertThat(Fuzzer.run(TRIALS, trial)).isStrictlyBetween(0.0, 1.0);
    }

    private Path damaged(String name, String text, Random random) throws IOException {
        return Files.write(folder.resolve(name), mutate(text, random));
    }

    private static void readMap(Path map, Random random) throws IOException {
        ImportOptions options =
                new ImportOptions(pick(List.of(Metric.values()), random), pick(List.of(UTurns.values()), random), null);
        MapFiles.read(map, options, Progress.SILENT);
    }
}
