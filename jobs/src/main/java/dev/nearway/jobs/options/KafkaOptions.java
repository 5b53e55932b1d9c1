package dev.nearway.jobs.options;

import dev.nearway.connectors.kafka.ClientConfig;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.registry.RegistryAddress;
import dev.nearway.connectors.wire.WriterSchemas;
import dev.nearway.engine.BadInputException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach the topics and read their records. No address is ever assumed. */
public final class KafkaOptions {
    @Option(
            names = "--bootstrap-servers",
            paramLabel = "B",
            description = "The Kafka brokers, as HOST:PORT[,HOST:PORT...].")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            description = "What the topics' names start with (default: ${DEFAULT-VALUE}).")
    private String topicPrefix = KafkaAccess.DEFAULT_PREFIX;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Properties for every Kafka client, such as TLS and SASL, and the registry's credentials.")
    private @Nullable Path configFile;

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description = "Reads and writes Avro in Confluent's wire format, with the schemas of this registry.")
    private @Nullable String registry;

    @Option(
            names = "--writer-schemas",
            paramLabel = "FOLDER",
            description = "The .avsc files of other schemas that records in single-object encoding may have.")
    private @Nullable Path writerSchemas;

    /** The brokers that the user named, if any. The other options are checked either way. */
    public Optional<KafkaAccess> given() {
        if (bootstrapServers == null) {
            ClientConfig config = config();
            if (config != null && config.isSecured()) {
                throw new BadInputException("--bootstrap-servers is needed with the TLS or SASL settings in "
                        + configFile + ": give the address of a Kafka broker as HOST:PORT");
            }
            registry();
            writerSchemas();
        }
        return Optional.ofNullable(bootstrapServers).map(this::on);
    }

    public KafkaAccess required() {
        return given().orElseThrow(() -> new BadInputException(
                "--bootstrap-servers is needed: give the address of a Kafka broker as HOST:PORT"));
    }

    /** The user's topics on other brokers, such as the embedded one. */
    public KafkaAccess on(String servers) {
        return new KafkaAccess(servers, topicPrefix, config(), registry(), writerSchemas());
    }

    private @Nullable ClientConfig config() {
        return configFile == null ? null : ClientConfig.read(configFile);
    }

    private @Nullable RegistryAddress registry() {
        return registry == null ? null : new RegistryAddress(registry);
    }

    private WriterSchemas writerSchemas() {
        return writerSchemas == null ? WriterSchemas.NONE : WriterSchemas.in(writerSchemas);
    }
}
