package dev.nearway.connectors.kafka;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** A short conversation with the brokers about their topics, in which every wait has an end. */
final class TopicAdmin implements AutoCloseable {
    private static final Duration FIRST_ANSWER = Duration.ofSeconds(6);
    private static final Duration NEXT_HOST = Duration.ofSeconds(1);
    private static final Duration LATER_ANSWERS = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(20);

    private final KafkaAccess access;
    private final Admin admin;

    TopicAdmin(KafkaAccess access) throws IOException {
        this.access = access;
        List<Admin> clients = new ArrayList<>();
        try {
            admin = firstToAnswer(clients);
            clients.remove(admin);
        } finally {
            clients.forEach(other -> other.close(Duration.ZERO));
        }
    }

    /** A client that is given all hosts may spend its whole time on a silent one, so each host gets its own. */
    @SuppressWarnings("FutureReturnValueIgnored") // Completing a future cannot fail.
    private Admin firstToAnswer(List<Admin> clients) throws IOException {
        CompletableFuture<Admin> first = new CompletableFuture<>();
        KafkaException unusable = null;
        for (String host : access.bootstrapServers().split(",", -1)) {
            Properties properties = access.clientProperties();
            properties.put(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, host.strip());
            properties.put(AdminClientConfig.RETRY_BACKOFF_MS_CONFIG, PAUSE.toMillis());
            try {
                if (!clients.isEmpty() && isDoneWithin(first, NEXT_HOST)) {
                    break;
                }
                Admin client = Admin.create(properties);
                clients.add(client);
                client.describeCluster().clusterId().whenComplete((id, problem) -> {
                    if (problem == null) {
                        first.complete(client);
                    } else {
                        first.completeExceptionally(problem);
                    }
                });
            } catch (KafkaException problem) {
                // The name of a host that is down may not resolve.
                unusable = problem;
            }
        }
        if (unusable != null && clients.isEmpty()) {
            throw access.failure("reach", unusable);
        }
        return await("reach", first, FIRST_ANSWER);
    }

    private static boolean isDoneWithin(CompletableFuture<?> answer, Duration time) {
        return answer.handle((value, problem) -> true)
                .completeOnTimeout(false, time.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private enum Presence {
        THERE,
        MISSING,
        /** Kafka does not tell whether such a topic exists. */
        DENIED
    }

    private Map<Topic, Presence> find(List<Topic> topics) throws IOException {

        var answers = admin.describeTopics(
                        topics.stream().map(access::name).distinct().toList())
                .topicNameValues();
        Map<Topic, Presence> found = new EnumMap<>(Topic.class);
        for (Topic topic : topics) {
            try {
                await(
                        "find " + access.name(topic) + " on",
                        requireNonNull(answers.get(access.name(topic))),
                        LATER_ANSWERS);
                found.put(topic, Presence.THERE);
            } catch (IOException problem) {
                if (!(problem.getCause() instanceof UnknownTopicOrPartitionException
                        || problem.getCause() instanceof TopicAuthorizationException)) {
                    throw problem;
                }
                found.put(
                        topic,
                        problem.getCause() instanceof TopicAuthorizationException ? Presence.DENIED : Presence.MISSING);
            }
        }
        return found;
    }

    /** @throws IOException also if one is denied, since waiting for it would never end */
    List<Topic> missing(List<Topic> topics) throws IOException {
        return missing(topics, topics);
    }

    /** The same for a user who can do without some. Those count as missing if they are denied. */
    List<Topic> missing(List<Topic> topics, Collection<Topic> needed) throws IOException {
        Map<Topic, Presence> found = find(topics);
        for (Topic topic : needed) {
            if (found.get(topic) == Presence.DENIED) {
                throw new IOException(
                        "Kafka at " + access.bootstrapServers() + " gives this user no rights to the topic "
                                + access.name(topic) + ": docs/security.md lists those that each command needs");
            }
        }
        return topics.stream()
                .filter(topic -> found.get(topic) != Presence.THERE)
                .toList();
    }

    /** Whether all of them are there, and this user may write to them and read them. */
    boolean mayWrite(List<Topic> topics) throws IOException {
        List<String> names = topics.stream().map(access::name).toList();
        return missing(topics, List.of()).isEmpty()
                && await(
                                "find the rights to " + String.join(" and ", names) + " on",
                                admin.describeTopics(
                                                names, new DescribeTopicsOptions().includeAuthorizedOperations(true))
                                        .allTopicNames(),
                                LATER_ANSWERS)
                        .values()
                        .stream()
                        .map(TopicDescription::authorizedOperations)
                        // A broker need not tell.
                        .allMatch(allowed ->
                                allowed == null || allowed.containsAll(List.of(AclOperation.READ, AclOperation.WRITE)));
    }

    Config settings(Topic topic) throws IOException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, access.name(topic));
        return requireNonNull(await(
                        "read the settings of " + resource.name() + " on",
                        admin.describeConfigs(List.of(resource)).all(),
                        LATER_ANSWERS)
                .get(resource));
    }

    void create(List<NewTopic> topics) throws IOException {
        for (var creation : admin.createTopics(topics).values().entrySet()) {
            try {
                await("create " + creation.getKey() + " on", creation.getValue(), LATER_ANSWERS);
            } catch (IOException problem) {
                // Another command may have been quicker.
                if (!(problem.getCause() instanceof TopicExistsException)) {
                    throw problem;
                }
            }
        }
    }

    /** Where each partition of the topics ends. Only a leader can tell, so this also waits for the leaders. */
    Map<TopicPartition, Long> ends(List<Topic> topics, IsolationLevel isolation) throws IOException {
        long deadline = System.nanoTime() + LATER_ANSWERS.toNanos();
        while (true) {
            try {
                return askForEnds(topics.stream().map(access::name).toList(), isolation);
            } catch (IOException problem) {
                // The news of a topic takes a moment to reach every broker.
                if (!(problem.getCause() instanceof RetriableException) || System.nanoTime() > deadline) {
                    throw problem;
                }
                pause();
            }
        }
    }

    private Map<TopicPartition, Long> askForEnds(List<String> names, IsolationLevel isolation) throws IOException {
        String attempt = "find the topics' partitions on";
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        await(attempt, admin.describeTopics(names).allTopicNames(), LATER_ANSWERS)
                .forEach((name, topic) -> topic.partitions()
                        .forEach(part -> wanted.put(new TopicPartition(name, part.partition()), OffsetSpec.latest())));
        Map<TopicPartition, Long> ends = new HashMap<>();
        await(
                        attempt,
                        admin.listOffsets(wanted, new ListOffsetsOptions(isolation))
                                .all(),
                        LATER_ANSWERS)
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(PAUSE.toMillis());
        } catch (InterruptedException interruption) {
            throw interrupted();
        }
    }

    private <T> T await(String attempt, Future<T> answer, Duration timeout) throws IOException {
        try {
            return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException problem) {
            throw access.failure(attempt, Objects.requireNonNullElse(problem.getCause(), problem));
        } catch (TimeoutException silence) {
            // A broker that expects another protocol just hangs up.
            String hint = access.config() == null
                    ? "one that needs TLS or SASL needs --kafka-config"
                    : "check the address and security.protocol";
            throw access.failure(
                    attempt,
                    new TimeoutException("no broker answered within " + timeout.toSeconds() + " s (" + hint + ")"));
        } catch (InterruptedException interruption) {
            throw interrupted();
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted while waiting for Kafka");
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
