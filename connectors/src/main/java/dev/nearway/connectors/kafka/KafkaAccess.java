package dev.nearway.connectors.kafka;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;

/** Where the topics are: on which brokers, and under which names. */
public record KafkaAccess(String bootstrapServers, String topicPrefix) implements Serializable {
    public static final String DEFAULT_PREFIX = "nearway.";

    private static final Pattern PREFIX = Pattern.compile("[\\w.-]{0,200}");
    private static final Pattern ADDRESS = Pattern.compile("(\\w+://)?([\\w.-]+|\\[[\\w:.%]+]):(?<port>\\d{1,5})");
    private static final int HIGHEST_PORT = 65_535;

    public KafkaAccess {
        for (String server : bootstrapServers.split(",", -1)) {
            Matcher address = ADDRESS.matcher(server.strip());
            if (!address.matches() || Integer.parseInt(address.group("port")) > HIGHEST_PORT) {
                throw new BadInputException("the bootstrap server " + quote(server) + " is not HOST:PORT");
            }
        }
        if (!PREFIX.matcher(topicPrefix).matches()) {
            throw new BadInputException("the topic prefix " + quote(topicPrefix)
                    + " must be at most 200 ASCII letters, digits, dots, hyphens and underscores");
        }
    }

    /** What every client starts from. The caller owns the copy. */
    public Properties clientProperties() {
        Properties properties = new Properties();
        properties.setProperty(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        properties.setProperty(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
        return properties;
    }

    public String name(Topic topic) {
        return topic.named(topicPrefix);
    }

    /** Words a client's failure by its root cause, which Kafka wraps in several layers. */
    IOException failure(String attempt, Throwable problem) {
        Throwable root = problem;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return new IOException(
                "cannot " + attempt + " Kafka at " + bootstrapServers + ": "
                        + Objects.requireNonNullElse(root.getMessage(), root.toString()),
                problem);
    }
}
