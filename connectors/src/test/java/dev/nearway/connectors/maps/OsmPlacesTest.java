package dev.nearway.connectors.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.connectors.feeds.FeedFile;
import dev.nearway.connectors.feeds.SortedFeed;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.schemas.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OsmPlacesTest {
    private static final String TOWN = """
            <osm>
              <node id="1" lon="10.0" lat="50.0"><tag k="amenity" v="cafe; bar"/><tag k="shop" v="bakery"/></node>
              <node id="2" lon="10.002" lat="50.0"><tag k="shop" v="no"/></node>
              <node id="3" lon="10.002" lat="50.004"/>
              <node id="-4" lon="10.010" lat="50.004"><tag k="tourism" v="hotel"/></node>
              <way id="7"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="1"/><tag k="amenity" v="hospital"/></way>
              <way id="8"><nd ref="2"/><nd ref="3"/></way>
              <way id="9"><nd ref="3"/><nd ref="-4"/><nd ref="99"/><nd ref="2"/></way>
              <way id="10"><nd ref="98"/><nd ref="99"/><tag k="amenity" v="parking"/></way>
              <relation id="7">
                <member type="way" ref="8" role="outer"/><member type="way" ref="9" role="outer"/>
                <tag k="type" v="multipolygon"/><tag k="shop" v="mall"/>
              </relation>
            </osm>
            """;

    @TempDir
    private Path folder;

    @Test
    void nodesWaysAndMultipolygonsArePlaces() throws IOException {
        List<String> notes = new ArrayList<>();
        List<Place> places = OsmPlaces.read(Files.writeString(folder.resolve("town.osm"), TOWN), new Progress() {
            @Override
            public void note(String line) {
                notes.add(line);
            }
        });

        assertThat(places)
                .map(place -> place.getId() + " " + place.getAt().getLon() + " "
                        + place.getAt().getLat() + " " + place.getTags())
                .containsExactly(
                        "n1 10.0 50.0 [amenity=cafe, amenity=bar, shop=bakery]",
                        "w7 10.001 50.002 [amenity=hospital]",
                        "r7 10.006 50.002 [shop=mall]");
        assertThat(notes).containsExactly("town.osm: places left out, since the file lacks their outlines: 1");
    }

    @Test
    void aMapIsAFeedOfPlacesAndOfNothingElse() throws IOException {
        Path map = Files.writeString(folder.resolve("download"), TOWN);

        try (SortedFeed feed = SortedFeed.of(List.of(new FeedFile(map, Topic.PLACES)), 0, Progress.SILENT)) {
            assertThat(feed.size()).isEqualTo(3);
        }
        assertThatThrownBy(() -> SortedFeed.of(List.of(new FeedFile(map, Topic.POSITIONS)), 0, Progress.SILENT))
                .hasMessageEndingWith("download is a map: give it as --network or --places");
    }
}
