package dev.nearway.connectors.wire;

import java.util.List;
import java.util.Locale;

/** The eight topics. */
public enum Topic {
    POSITIONS("position"),
    PLACES("place"),
    WEIGHTS("weight"),
    QUERIES("query"),
    RESULTS("result"),
    SPLITS("split"),
    ROUTES("route"),
    REJECTED("rejected");

    public static final List<Topic> INPUTS = List.of(POSITIONS, PLACES, WEIGHTS, QUERIES);
    public static final List<Topic> OUTPUTS = List.of(RESULTS, SPLITS, ROUTES, REJECTED);

    private final String recordType;

    Topic(String recordType) {
        this.recordType = recordType;
    }

    /** The {@code type} of its records in JSON lines. */
    public String recordType() {
        return recordType;
    }

    /** Its name on Kafka. */
    public String named(String prefix) {
        return prefix + name().toLowerCase(Locale.ROOT);
    }
}
