package dev.nearway.connectors.kafka;

import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.TopicConfig;

/** Looks for settings under which a topic loses what still holds, as the broker's own defaults do after a week. */
public final class TopicSettings {
    private TopicSettings() {}

    /** A line for each such topic, with its remedy. The topics must exist. */
    public static List<String> warnings(KafkaAccess access, List<Topic> outputs) throws IOException {
        List<String> warnings = new ArrayList<>();
        try (TopicAdmin admin = new TopicAdmin(access)) {
            List<Topic> lasting =
                    new ArrayList<>(List.of(Topic.PLACES, Topic.WEIGHTS, Topic.QUERIES, Topic.RESULTS, Topic.ROUTES));
            Stream.of(Topic.ASSIGNMENTS, Topic.COVERAGE, Topic.LOCATIONS)
                    .filter(outputs::contains)
                    .forEach(lasting::add);
            for (Topic topic : lasting) {
                deletion(admin.settings(topic))
                        .ifPresent(when -> warnings.add(
                                "The topic " + access.name(topic) + " deletes its records " + when + ", so "
                                        + (topic.isInput()
                                                ? "older ones that still hold are lost at --new-map or a start without state: set retention.ms=-1 and retention.bytes=-1"
                                                : "a new subscriber misses the records that have not changed since: set cleanup.policy=compact")
                                        + " with kafka-configs.sh."));
            }
        } catch (IOException unknown) {
            warnings.add("It is not known whether the topics keep their records for as long as they hold: "
                    + unknown.getMessage());
        }
        return warnings;
    }

    private static Optional<String> deletion(Config settings) {
        if (!value(settings, TopicConfig.CLEANUP_POLICY_CONFIG).contains(TopicConfig.CLEANUP_POLICY_DELETE)) {
            return Optional.empty();
        }
        String millis = value(settings, TopicConfig.RETENTION_MS_CONFIG);
        String bytes = value(settings, TopicConfig.RETENTION_BYTES_CONFIG);
        // Some write the largest number for "never".
        if (millis.matches("\\d{1,12}")) {
            return Optional.of(
                    "after " + Duration.ofMillis(Long.parseLong(millis)).toHours() + " h");
        }
        return bytes.matches("\\d{1,15}") ? Optional.of("past " + bytes + " bytes") : Optional.empty();
    }

    private static String value(Config settings, String name) {
        return Optional.ofNullable(settings.get(name)).map(ConfigEntry::value).orElse("");
    }
}
