package dev.nearway.cli.embedded;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Kafka's settings for one node that is its own controller, starts quickly and is modest with memory. */
final class BrokerSettings {
    static final String LOOPBACK = "127.0.0.1";
    static final int NODE_ID = 1;
    static final String CONTROLLER = "CONTROLLER";

    private BrokerSettings() {}

    static Map<String, Object> of(int port, int controllerPort, Path logs) {
        String clients = "PLAINTEXT://" + LOOPBACK + ":" + port;
        String controller = LOOPBACK + ":" + controllerPort;
        Map<String, Object> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", NODE_ID);
        settings.put("listeners", clients + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", clients);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", NODE_ID + "@" + controller);
        // As a list, so that a comma in the path does not split it.
        settings.put("log.dirs", List.of(logs.toString()));
        settings.put("auto.create.topics.enable", false);

        settings.put("offsets.topic.num.partitions", 1);
        settings.put("offsets.topic.replication.factor", (short) 1);
        settings.put("transaction.state.log.num.partitions", 1);
        settings.put("transaction.state.log.replication.factor", (short) 1);
        settings.put("transaction.state.log.min.isr", 1);
        settings.put("transaction.max.timeout.ms", (int) Duration.ofDays(7).toMillis());
        settings.put("group.initial.rebalance.delay.ms", 0);

        // Starting and stopping each take a few heartbeats, and a start after a crash waits out the old session.
        settings.put("broker.heartbeat.interval.ms", 200);
        settings.put("broker.session.timeout.ms", 4_000);

        settings.put("num.network.threads", 2);
        settings.put("num.io.threads", 2);
        settings.put("background.threads", 2);
        settings.put("group.coordinator.threads", 1);
        settings.put("log.cleaner.dedupe.buffer.size", 16L << 20);
        return settings;
    }
}
