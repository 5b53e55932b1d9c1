package dev.nearway.cli.embedded;

import dev.nearway.connectors.kafka.KafkaAccess;
import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaFuture;

/** Notices when Kafka goes away and when it is back. The job itself just waits, which would look like a quiet day. */
final class BrokerWatch implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 5000;

    private final KafkaAccess kafka;
    private final Admin admin;
    private KafkaFuture<String> answer;
    private boolean isAway;

    BrokerWatch(KafkaAccess kafka) {
        this.kafka = kafka;
        admin = Admin.create(kafka.clientProperties());
        answer = ask();
    }

    /** A line for the user, if something has changed since the last call. It does not wait. */
    Optional<String> news() {
        if (!answer.isDone()) {
            return Optional.empty();
        }
        boolean wasAway = isAway;
        isAway = answer.isCompletedExceptionally();
        answer = ask();
        if (isAway == wasAway) {
            return Optional.empty();
        }
        return Optional.of(
                isAway
                        ? "Kafka at " + kafka.bootstrapServers() + " does not answer; the job waits for it."
                        : "Kafka answers again.");
    }

    /** As of the last {@link #news}. */
    boolean isAway() {
        return isAway;
    }

    private KafkaFuture<String> ask() {
        return admin.describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
                .clusterId();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
