package dev.nearway.connectors.feeds;

import dev.nearway.connectors.text.Column;
import dev.nearway.connectors.text.CsvRow;
import dev.nearway.connectors.text.CsvTable;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecord;

/** Makes positions or places of CSV rows. */
final class ObjectRows {
    /** Beside one of these, a plain {@code id} only numbers the rows. */
    private static final Column VEHICLE_ID = Column.optional("vehicle_id", "taxi_id", "car_id", "bus_id", "truck_id");

    private static final Column PLACE_ID = Column.optional("place_id", "poi_id", "stop_id", "station_id");
    private static final Column ID_OF_VEHICLE =
            Column.optional("id", "vehicle", "taxi", "device_id", "driver_id", "object_id", "name");
    private static final Column ID_OF_PLACE = Column.optional("id", "place", "object_id", "name");

    private static final Column EDGE = Column.optional("edge", "edge_id");
    private static final Column FRACTION = Column.optional("fraction");
    private static final Column VERTEX = Column.optional("vertex", "vertex_id", "node", "node_id");
    private static final Column LON = Column.optional("lon", "longitude", "lng", "long", "stop_lon");
    private static final Column LAT = Column.optional("lat", "latitude", "stop_lat");
    private static final Column X = Column.optional("x", "easting");
    private static final Column Y = Column.optional("y", "northing");
    private static final Column HEADING = Column.optional("heading", "bearing", "course");
    private static final Column TAGS = Column.optional("tags", "tag");
    private static final Column DIRECTED = Column.optional("directed");
    private static final Column REMOVED = Column.optional("removed");
    private static final Pattern TAG_SEPARATOR = Pattern.compile("[,;|]");

    private final boolean isPlaces;
    private final CsvTimes times;
    private final Column id;
    private final boolean hasEdges;
    private final boolean hasDegrees;
    private final boolean hasPlanar;

    ObjectRows(CsvTable table, Topic topic, CsvTimes times) {
        this.times = times;
        isPlaces = topic == Topic.PLACES;
        List<Column> ids = ids(topic);
        id = table.has(ids.get(0)) ? ids.get(0) : ids.get(1);
        table.require(id);
        hasEdges = table.has(EDGE) && table.has(FRACTION);
        hasDegrees = table.has(LON) && table.has(LAT);
        hasPlanar = table.has(X) && table.has(Y);
        if (!hasEdges && !hasDegrees && !hasPlanar && !table.has(VERTEX) && !table.has(REMOVED)) {
            throw table.missing("columns lon and lat, x and y, edge and fraction, or vertex");
        }
    }

    static List<Column> columns(Topic topic) {
        List<Column> columns = new ArrayList<>(ids(topic));
        Collections.addAll(
                columns, CsvTimes.TIME, EDGE, FRACTION, VERTEX, LON, LAT, X, Y, HEADING, TAGS, DIRECTED, REMOVED);
        return columns;
    }

    private static List<Column> ids(Topic topic) {
        return topic == Topic.PLACES ? List.of(PLACE_ID, ID_OF_PLACE) : List.of(VEHICLE_ID, ID_OF_VEHICLE);
    }

    SpecificRecord read(CsvRow row) {
        String name = row.get(id);
        Long time = times.read(row, CsvTimes.TIME);
        boolean isRemoved = row.flag(REMOVED);
        At at = isRemoved ? null : location(row);
        return isPlaces
                ? new Place(name, time, at, row.flag(DIRECTED), tags(row), isRemoved)
                : new Position(name, time, at, row.flag(DIRECTED), tags(row), isRemoved);
    }

    /** Of several locations in a row, the one that needs no snapping wins. */
    private At location(CsvRow row) {
        At at = new At();
        if (hasEdges && row.has(EDGE)) {
            at.setEdge(row.get(EDGE));
            at.setFraction(row.number(FRACTION));
            return at;
        }
        if (row.has(VERTEX)) {
            at.setVertex(row.get(VERTEX));
            return at;
        }
        if (hasDegrees && (row.has(LON) || row.has(LAT))) {
            at.setLon(row.number(LON));
            at.setLat(row.number(LAT));
        } else if (hasPlanar && (row.has(X) || row.has(Y))) {
            at.setX(row.number(X));
            at.setY(row.number(Y));
        } else {
            throw new BadInputException("the row has no location");
        }
        if (row.has(HEADING)) {
            at.setHeading(row.number(HEADING));
        }
        return at;
    }

    private static List<String> tags(CsvRow row) {
        return row.has(TAGS)
                ? TAG_SEPARATOR
                        .splitAsStream(row.get(TAGS))
                        .map(String::strip)
                        .filter(tag -> !tag.isEmpty())
                        .toList()
                : List.of();
    }
}
