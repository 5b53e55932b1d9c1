package dev.nearway.connectors.wire;

import dev.nearway.schemas.Assignment;
import dev.nearway.schemas.Coverage;
import dev.nearway.schemas.Location;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Rejected;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.Split;
import dev.nearway.schemas.Weight;
import java.util.List;
import java.util.Locale;
import org.apache.avro.specific.SpecificRecord;

/** The topics. All but the {@linkplain #isOptional optional} ones exist wherever a job has run. */
public enum Topic {
    POSITIONS("position", Position.class),
    PLACES("place", Place.class),
    WEIGHTS("weight", Weight.class),
    QUERIES("query", Query.class),
    RESULTS("result", Result.class),
    SPLITS("split", Split.class),
    ROUTES("route", Route.class),
    REJECTED("rejected", Rejected.class),
    SPEEDS("weight", Weight.class),
    LOCATIONS("location", Location.class),
    ASSIGNMENTS("assignment", Assignment.class),
    COVERAGE("coverage", Coverage.class);

    public static final List<Topic> INPUTS = List.of(POSITIONS, PLACES, WEIGHTS, QUERIES);
    public static final List<Topic> OUTPUTS = List.of(RESULTS, SPLITS, ROUTES, ASSIGNMENTS, COVERAGE, REJECTED);
    public static final List<Topic> ALL_OUTPUTS =
            List.of(RESULTS, SPLITS, ROUTES, ASSIGNMENTS, COVERAGE, REJECTED, SPEEDS, LOCATIONS);
    /** A job writes these if it has the rights to, which one that was set up for an earlier release may lack. */
    public static final List<Topic> FLEET = List.of(ASSIGNMENTS, COVERAGE);

    private static final Topic[] ALL = values();

    private final String recordType;
    private final Class<? extends SpecificRecord> recordClass;

    Topic(String recordType, Class<? extends SpecificRecord> recordClass) {
        this.recordType = recordType;
        this.recordClass = recordClass;
    }

    /** Those that a job with these options writes. */
    public static List<Topic> outputs(boolean withSpeeds, boolean withLocations) {
        return ALL_OUTPUTS.stream()
                .filter(topic -> (topic != SPEEDS || withSpeeds) && (topic != LOCATIONS || withLocations))
                .toList();
    }

    /** The topic to which the job writes such records. */
    public static Topic ofOutput(SpecificRecord record) {
        return record instanceof Weight ? SPEEDS : of(record);
    }

    /** The first topic that carries such records. */
    public static Topic of(SpecificRecord record) {
        for (Topic topic : ALL) {
            if (topic.recordClass == record.getClass()) {
                return topic;
            }
        }
        throw new IllegalArgumentException(
                "no topic carries " + record.getClass().getName());
    }

    /** The {@code type} of its records in JSON lines. */
    public String recordType() {
        return recordType;
    }

    public boolean isInput() {
        return compareTo(QUERIES) <= 0;
    }

    /** Whether a job may run without it, so that nobody needs rights to it. */
    public boolean isOptional() {
        return this == SPEEDS || this == LOCATIONS || FLEET.contains(this);
    }

    /** Those without which a reader of these cannot start: an optional one only if it stands alone. */
    public static List<Topic> required(List<Topic> topics) {
        return topics.stream()
                .filter(topic -> !topic.isOptional() || topics.size() == 1)
                .toList();
    }

    /** Its name on Kafka. */
    public String named(String prefix) {
        return prefix + name().toLowerCase(Locale.ROOT);
    }

    Class<? extends SpecificRecord> recordClass() {
        return recordClass;
    }
}
