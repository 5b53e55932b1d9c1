package dev.nearway.connectors.kafka;

import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;

/** Creates the topics. Those that exist keep whatever settings they have. */
public final class Topics {
    /** Room for a record of 1 MB with its key and framing. Producers need it as their {@code max.request.size}. */
    public static final int MAX_MESSAGE_BYTES = 2 * RecordDecoder.MAX_RECORD_BYTES;

    private static final int BUSY_PARTITIONS = 4;
    private static final long CHECK_MILLIS = 500;
    private static final String WEEK_MILLIS = Long.toString(Duration.ofDays(7).toMillis());
    private static final String DAY_MILLIS = Long.toString(Duration.ofDays(1).toMillis());

    private static final String HOUR_MILLIS = Long.toString(Duration.ofHours(1).toMillis());

    private Topics() {}

    /**
     * Creates the missing ones of those that are not optional, and of the {@linkplain Topic#FLEET fleet's} those that it may. It waits
     * until every partition has a leader. A registry must answer too.
     */
    public static void ensure(KafkaAccess access) throws IOException {
        ensure(access, List.of());
    }

    /** The same, with the optional topics that are among these. Says whether the fleet's can be used. */
    public static boolean ensure(KafkaAccess access, List<Topic> wanted) throws IOException {
        access.checkRegistry();
        List<Topic> needed = usualAnd(wanted).stream()
                .filter(topic -> !Topic.FLEET.contains(topic))
                .toList();
        try (TopicAdmin admin = new TopicAdmin(access)) {
            // First, so that a reader that waits for the others finds them too.
            createIfAllowed(admin, access, admin.missing(Topic.FLEET, List.of()), List.of());
            admin.create(admin.missing(needed).stream()
                    .map(topic -> describe(access, topic))
                    .toList());
            admin.ends(needed, IsolationLevel.READ_UNCOMMITTED);
            return admin.mayWrite(Topic.FLEET);
        }
    }

    /** The same for a producer, which may lack the rights to all but the topics that it writes to. */
    public static void ensureForSending(KafkaAccess access, Collection<Topic> written) throws IOException {
        access.checkRegistry();
        try (TopicAdmin admin = new TopicAdmin(access)) {
            createIfAllowed(admin, access, admin.missing(usualAnd(written), written), written);
            admin.ends(written.stream().distinct().toList(), IsolationLevel.READ_UNCOMMITTED);
        }
    }

    private static void createIfAllowed(
            TopicAdmin admin, KafkaAccess access, List<Topic> topics, Collection<Topic> needed) throws IOException {

        for (Topic topic : topics) {
            try {
                admin.create(List.of(describe(access, topic)));
                admin.ends(List.of(topic), IsolationLevel.READ_UNCOMMITTED);
            } catch (IOException refusal) {
                if (needed.contains(topic) || !(refusal.getCause() instanceof AuthorizationException)) {
                    throw refusal;
                }
            }
        }
    }

    /** The fleet's come first. */
    private static List<Topic> usualAnd(Collection<Topic> wanted) {
        return Stream.concat(
                        Topic.FLEET.stream(),
                        Stream.of(Topic.values()).filter(topic -> !topic.isOptional() || wanted.contains(topic)))
                .distinct()
                .toList();
    }

    /** Waits for somebody else to create the topics, after telling the name of one that is missing. False if stopped first. */
    public static boolean await(
            KafkaAccess access, List<Topic> topics, Consumer<String> onWait, BooleanSupplier shouldStop)
            throws IOException, InterruptedException {
        List<Topic> missing = missing(access, topics);
        missing.stream().findFirst().map(access::name).ifPresent(onWait);
        for (; !missing.isEmpty() && !shouldStop.getAsBoolean(); missing = missing(access, missing)) {
            Thread.sleep(CHECK_MILLIS);
        }
        return missing.isEmpty();
    }

    /** Those of the {@link Topic#required} topics that the brokers do not have. */
    public static List<Topic> missing(KafkaAccess access, List<Topic> topics) throws IOException {
        try (TopicAdmin admin = new TopicAdmin(access)) {
            return admin.missing(Topic.required(topics));
        }
    }

    /** False also if this user has no rights to it. */
    public static boolean isThere(KafkaAccess access, Topic topic) throws IOException {
        try (TopicAdmin admin = new TopicAdmin(access)) {
            return admin.missing(List.of(topic), List.of()).isEmpty();
        }
    }

    private static NewTopic describe(KafkaAccess access, Topic topic) {
        int partitions =
                switch (topic) {
                    case POSITIONS, WEIGHTS, RESULTS, SPLITS, ROUTES, SPEEDS, LOCATIONS, ASSIGNMENTS -> BUSY_PARTITIONS;
                    case PLACES, QUERIES, REJECTED, COVERAGE -> 1;
                };
        Map<String, String> settings = new HashMap<>(cleanup(topic));
        settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(MAX_MESSAGE_BYTES));
        return new NewTopic(access.name(topic), Optional.of(partitions), Optional.empty()).configs(settings);
    }

    private static Map<String, String> cleanup(Topic topic) {
        return switch (topic) {
            case POSITIONS, SPLITS, REJECTED, SPEEDS -> retainedFor(WEEK_MILLIS);
            // These hold until they are replaced, however long that takes. Compaction would keep a key's last record
            // rather than its newest by time, and would have the broker refuse records without a key.
            case PLACES, WEIGHTS, QUERIES -> retainedFor("-1");
            case RESULTS, ROUTES, ASSIGNMENTS, COVERAGE -> compactedAfter(DAY_MILLIS);
            // Every position leaves a record, and a new reader has to work through those that are not compacted.
            case LOCATIONS -> {
                Map<String, String> settings = new HashMap<>(compactedAfter(HOUR_MILLIS));
                settings.put(TopicConfig.SEGMENT_MS_CONFIG, HOUR_MILLIS);
                yield settings;
            }
        };
    }

    private static Map<String, String> compactedAfter(String millis) {
        return Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                TopicConfig.CLEANUP_POLICY_COMPACT,
                TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG,
                millis,
                // A subscriber that is away for longer never learns of a removal.
                TopicConfig.DELETE_RETENTION_MS_CONFIG,
                WEEK_MILLIS);
    }

    private static Map<String, String> retainedFor(String millis) {
        return Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                TopicConfig.CLEANUP_POLICY_DELETE,
                TopicConfig.RETENTION_MS_CONFIG,
                millis,
                TopicConfig.RETENTION_BYTES_CONFIG,
                "-1");
    }
}
