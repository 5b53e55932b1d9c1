package dev.nearway.jobs.options;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.engine.BadInputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --bootstrap-servers} and {@code --topic-prefix}. No address is ever assumed. */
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

    /** The brokers that the user named, if any. */
    public Optional<KafkaAccess> given() {
        return Optional.ofNullable(bootstrapServers).map(this::on);
    }

    public KafkaAccess required() {
        return given().orElseThrow(() -> new BadInputException(
                "--bootstrap-servers is needed: give the address of a Kafka broker as HOST:PORT"));
    }

    /** The user's topics on other brokers, such as the embedded one. */
    public KafkaAccess on(String servers) {
        return new KafkaAccess(servers, topicPrefix);
    }
}
