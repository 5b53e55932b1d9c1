package dev.nearway.connectors.feeds;

import static dev.nearway.connectors.feeds.ObjectColumns.DIRECTED;
import static dev.nearway.connectors.feeds.ObjectColumns.EDGE;
import static dev.nearway.connectors.feeds.ObjectColumns.FRACTION;
import static dev.nearway.connectors.feeds.ObjectColumns.HEADING;
import static dev.nearway.connectors.feeds.ObjectColumns.LAT;
import static dev.nearway.connectors.feeds.ObjectColumns.LON;
import static dev.nearway.connectors.feeds.ObjectColumns.REMOVED;
import static dev.nearway.connectors.feeds.ObjectColumns.TAGS;
import static dev.nearway.connectors.feeds.ObjectColumns.VERTEX;
import static dev.nearway.connectors.feeds.ObjectColumns.X;
import static dev.nearway.connectors.feeds.ObjectColumns.Y;

import dev.nearway.connectors.text.Column;
import dev.nearway.connectors.text.CsvRow;
import dev.nearway.connectors.text.CsvTable;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Position;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Makes positions or places of CSV rows. */
final class ObjectRows {
    private final boolean isPlaces;
    private final WrittenTimes times;
    private final Column id;
    private final boolean hasEdges;
    private final boolean hasDegrees;
    private final boolean hasPlanar;

    ObjectRows(CsvTable table, Topic topic, WrittenTimes times) {
        this.times = times;
        isPlaces = topic == Topic.PLACES;
        Column own = ObjectColumns.ownId(topic);
        Column plain = ObjectColumns.id(topic);
        id = table.has(own) && !table.hasChosen(plain) ? own : plain;
        table.require(id);
        hasEdges = table.has(EDGE) && table.has(FRACTION);
        hasDegrees = table.has(LON) && table.has(LAT);
        hasPlanar = table.has(X) && table.has(Y);
        if (!hasEdges && !hasDegrees && !hasPlanar && !table.has(VERTEX) && !table.has(REMOVED)) {
            throw table.missing("columns lon and lat, x and y, edge and fraction, or vertex");
        }
    }

    SpecificRecord read(CsvRow row) {
        String name = row.get(id);
        Long time = times.timeOf(row);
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
        if (row.has(HEADING) && ObjectColumns.isHeading(row.get(HEADING))) {
            at.setHeading(row.number(HEADING));
        }
        return at;
    }

    private static List<String> tags(CsvRow row) {
        return row.has(TAGS) ? ObjectColumns.tags(row.get(TAGS)) : List.of();
    }
}
