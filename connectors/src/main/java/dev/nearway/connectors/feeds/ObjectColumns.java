package dev.nearway.connectors.feeds;

import dev.nearway.connectors.text.Column;
import dev.nearway.connectors.wire.Topic;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names under which files give the fields of a position or a place. */
final class ObjectColumns {
    /** Beside one of these, a plain {@code id} only numbers the rows. */
    private static final Column VEHICLE_ID = Column.optional("vehicle_id", "taxi_id", "car_id", "bus_id", "truck_id");

    private static final Column PLACE_ID = Column.optional("place_id", "poi_id", "stop_id", "station_id");
    private static final Column ID_OF_VEHICLE =
            Column.optional("id", "vehicle", "taxi", "device_id", "driver_id", "object_id", "name");
    private static final Column ID_OF_PLACE = Column.optional("id", "place", "object_id", "osm_id", "name");

    static final Column EDGE = Column.optional("edge", "edge_id");
    static final Column FRACTION = Column.optional("fraction");
    static final Column VERTEX = Column.optional("vertex", "vertex_id", "node", "node_id");
    static final Column LON = Column.optional("lon", "longitude", "lng", "long", "stop_lon");
    static final Column LAT = Column.optional("lat", "latitude", "stop_lat");
    static final Column X = Column.optional("x", "easting");
    static final Column Y = Column.optional("y", "northing");
    static final Column HEADING = Column.optional("heading", "bearing", "course");
    static final Column TAGS = Column.optional("tags", "tag");
    static final Column DIRECTED = Column.optional("directed");
    static final Column REMOVED = Column.optional("removed");

    /** One for each field. */
    static final List<Column> NAMED = List.of(
            ID_OF_PLACE,
            WrittenTimes.TIME,
            WrittenTimes.DATE,
            EDGE,
            FRACTION,
            VERTEX,
            LON,
            LAT,
            X,
            Y,
            HEADING,
            TAGS,
            DIRECTED,
            REMOVED);

    private static final Pattern TAG_SEPARATOR = Pattern.compile("[,;|]");

    /** As R, Python, databases and phones write it. */
    private static final Pattern NO_HEADING = Pattern.compile("(?i)n/?a|nan|null|none|\\\\N|-1([.,]0+)?");

    private ObjectColumns() {}

    /** False for a word that stands for none, which should not cost the fix. */
    static boolean isHeading(String text) {
        return !text.isEmpty() && !NO_HEADING.matcher(text).matches();
    }

    static List<Column> of(Topic topic) {
        return Stream.concat(Stream.of(ownId(topic), id(topic)), NAMED.stream().skip(1))
                .toList();
    }

    /** The id under a name that says what it is the id of. */
    static Column ownId(Topic topic) {
        return topic == Topic.PLACES ? PLACE_ID : VEHICLE_ID;
    }

    static Column id(Topic topic) {
        return topic == Topic.PLACES ? ID_OF_PLACE : ID_OF_VEHICLE;
    }

    static List<String> tags(String text) {
        return TAG_SEPARATOR
                .splitAsStream(text)
                .map(String::strip)
                .filter(tag -> !tag.isEmpty())
                .toList();
    }
}
