package dev.nearway.connectors.feeds;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.text.Column;
import dev.nearway.connectors.text.Dialect;
import dev.nearway.connectors.text.Numbers;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.text.TextFiles;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.network.Coordinates;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Makes places or positions of one file's GeoJSON features, whose properties are named as columns are. */
final class FeatureRecords {
    /** They become tags as those of a map's own places do. */
    private static final List<String> OSM_KEYS = List.of("amenity", "shop");

    private final FeedFile file;
    private final Topic topic;
    private final Dialect dialect;
    private final WrittenTimes times;
    private final Map<Column, List<String>> keys = new HashMap<>();
    private long count;

    FeatureRecords(FeedFile file, Progress progress) {
        this.file = file;
        topic = requireNonNull(file.topic());
        dialect = file.settings().dialect();
        times = new WrittenTimes(file, progress);
    }

    boolean isPlanar() {
        Network network = file.settings().network();
        return network != null && network.coordinates() == Coordinates.PLANAR;
    }

    SpecificRecord of(Feature feature) {
        count++;
        Point centre = feature.centre();
        At at = new At();
        if (isPlanar()) {
            at.setX(centre.x());
            at.setY(centre.y());
        } else {
            at.setLon(centre.x());
            at.setLat(centre.y());
        }
        List<String> tags = new ArrayList<>(ObjectColumns.tags(get(feature, ObjectColumns.TAGS)));
        if (topic == Topic.PLACES) {
            OSM_KEYS.stream()
                    .filter(key -> !feature.property(key).isEmpty())
                    .forEach(key -> tags.add(key + "=" + TextFiles.requireIntact(feature.property(key), dialect)));
            // An export's timestamp is that of the last edit, so a place has a time only if the user names one.
            Long time = dialect.columns().containsKey(WrittenTimes.TIME.name()) ? time(feature) : null;
            return new Place(id(feature), time, at, false, tags, false);
        }
        String heading = get(feature, ObjectColumns.HEADING);
        at.setHeading(ObjectColumns.isHeading(heading) ? Numbers.parseAlone("heading", heading) : null);
        return new Position(id(feature), time(feature), at, false, tags, false);
    }

    private String id(Feature feature) {
        Column plain = ObjectColumns.id(topic);
        String chosen = feature.property(Column.key(dialect.columns().getOrDefault(plain.name(), "")));
        String id = Stream.of(chosen, get(feature, ObjectColumns.ownId(topic)), feature.id(), get(feature, plain))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(topic == Topic.PLACES ? file.stem() + "-" + count : file.stem());
        return TextFiles.requireIntact(id, dialect);
    }

    private @Nullable Long time(Feature feature) {
        String time = get(feature, WrittenTimes.TIME);
        return time.isEmpty() ? null : times.parse("time", time);
    }

    private String get(Feature feature, Column column) {
        for (String key : keys.computeIfAbsent(column, dialect::keysOf)) {
            if (!feature.property(key).isEmpty()) {
                return TextFiles.requireIntact(feature.property(key), dialect);
            }
        }
        return "";
    }
}
