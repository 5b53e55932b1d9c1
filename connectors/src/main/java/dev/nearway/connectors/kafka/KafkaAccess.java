package dev.nearway.connectors.kafka;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.connectors.registry.RegistryAddress;
import dev.nearway.connectors.registry.SchemaRegistry;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.Framing;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.connectors.wire.WriterSchemas;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.io.Serializable;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.jspecify.annotations.Nullable;

/**
 * Where the topics are, how to be let in, and where the schemas of their records are. It holds no secret, so it may be
 * logged, and travel in a job's graph.
 *
 * @param moreSettings for every client, from a program that embeds the job
 */
public record KafkaAccess(
        String bootstrapServers,
        String topicPrefix,
        @Nullable ClientConfig config,
        @Nullable RegistryAddress registry,
        WriterSchemas writerSchemas,
        Map<String, String> moreSettings)
        implements Serializable {
    public static final String DEFAULT_PREFIX = "nearway.";

    private static final Pattern PREFIX = Pattern.compile("[\\w.-]{0,200}");
    private static final Pattern ADDRESS = Pattern.compile("(\\w+://)?([\\w.-]+|\\[[\\w:.%]+]):(?<port>\\d{1,5})");
    private static final int HIGHEST_PORT = 65_535;

    public KafkaAccess {
        if (bootstrapServers.contains("@")) {
            throw new BadInputException(
                    "the bootstrap servers must not hold credentials: put those in the file of --kafka-config");
        }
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

    public KafkaAccess(
            String bootstrapServers,
            String topicPrefix,
            @Nullable ClientConfig config,
            @Nullable RegistryAddress registry,
            WriterSchemas writerSchemas) {
        this(bootstrapServers, topicPrefix, config, registry, writerSchemas, Map.of());
    }

    /** For brokers that let anyone in, with no registry. */
    public KafkaAccess(String bootstrapServers, String topicPrefix) {
        this(bootstrapServers, topicPrefix, null, null, WriterSchemas.NONE);
    }

    /** What every client starts from. It refers to the secrets and does not hold them. The caller owns the copy. */
    public Properties clientProperties() {
        Properties properties = new Properties();
        properties.setProperty(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        properties.setProperty(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
        // Kafka's 10 s would all be spent on one host that is down. It doubles this at each further attempt.
        properties.setProperty(CommonClientConfigs.SOCKET_CONNECTION_SETUP_TIMEOUT_MS_CONFIG, "2000");
        if (config != null) {
            properties.putAll(config.references());
        }
        properties.putAll(moreSettings);
        return properties;
    }

    /** Any of them may be silent, and cost a client its time for an answer. */
    int hostCount() {
        return bootstrapServers.split(",", -1).length;
    }

    public String name(Topic topic) {
        return topic.named(topicPrefix);
    }

    /** Reads whatever the topics may hold. Each thread needs its own. */
    public RecordDecoder newDecoder() {
        return new RecordDecoder(writerSchemas, openRegistry().orElse(null));
    }

    /** How to write to these topics. For Avro with a registry, this registers their schemas as {@code TOPIC-value}. */
    public Framing framing(Format format, List<Topic> topics) throws IOException {
        Map<Topic, Integer> ids = new EnumMap<>(Topic.class);
        Optional<SchemaRegistry> client = format == Format.AVRO ? openRegistry() : Optional.empty();
        if (client.isPresent()) {
            for (Topic topic : topics) {
                ids.put(topic, client.get().idOf(name(topic) + "-value", Framing.schemaText(topic)));
            }
        }
        return new Framing(format, ids);
    }

    /** Names a registry that is down or refuses us now, rather than when the first record needs it. */
    public void checkRegistry() throws IOException {
        Optional<SchemaRegistry> client = openRegistry();
        if (client.isPresent()) {
            if (config != null) {
                config.warnOfUnheededSettings();
            }
            client.get().check();
        }
    }

    private Optional<SchemaRegistry> openRegistry() {
        return Optional.ofNullable(registry)
                .map(address -> config == null ? new SchemaRegistry(address, Map.of(), null) : config.logInTo(address));
    }

    /** Words a client's failure by its root cause, which Kafka wraps in several layers. */
    IOException failure(String attempt, Throwable problem) {
        String kind = "";
        Throwable root = problem;
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            root = cause;
            if (cause instanceof SaslAuthenticationException) {
                kind = "the login was refused: ";
            } else if (cause instanceof SslAuthenticationException) {
                kind = "the TLS handshake failed: ";
            } else if (cause instanceof CertPathBuilderException || cause instanceof CertPathValidatorException) {
                kind = "its certificate is not trusted (see ssl.truststore.location): ";
            }
        }
        return new IOException(
                "cannot " + attempt + " Kafka at " + bootstrapServers + ": " + kind
                        + Objects.requireNonNullElse(root.getMessage(), root.toString()),
                problem);
    }
}
