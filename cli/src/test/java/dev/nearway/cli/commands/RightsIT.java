package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.assertFails;
import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.Site.awaitOutput;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.cli.embedded.EmbeddedBroker;
import dev.nearway.connectors.kafka.GroupOffsets;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.jobs.options.KafkaOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** A broker with Kafka's own authorizer, and users with no more than the rights that docs/security.md lists. */
@Timeout(120)
class RightsIT {
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final String OAUTH = "org.apache.kafka.common.security.oauthbearer.OAuthBearer";
    private static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";
    private static final String INPUTS = "positions places weights queries";
    private static final String OUTPUTS = "results splits routes rejected";

    @TempDir
    static Path folder;

    private static TokenEndpoint oauth;
    private static String address;
    private static EmbeddedBroker broker;
    private static List<Object> village;

    private final Site site = new Site(broker);

    @BeforeAll
    static void startBroker() throws Exception {
        oauth = new TokenEndpoint("fleet");
        System.setProperty(ALLOWED_URLS, oauth.url("/keys") + "," + oauth.url("/token"));
        address = Site.freeAddress();
        village = List.of("--network", Village.writeIn(folder));
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"), settings -> {
            Stream.of("listeners", "advertised.listeners")
                    .forEach(name -> settings.put(name, settings.get(name) + ",SASL_PLAINTEXT://" + address));
            settings.put(
                    "listener.security.protocol.map",
                    "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT");
            settings.put("sasl.enabled.mechanisms", "PLAIN,OAUTHBEARER");
            String bearer = "listener.name.sasl_plaintext.oauthbearer.sasl.";
            settings.put(bearer + "jaas.config", OAUTH + "LoginModule required;");
            settings.put(bearer + "server.callback.handler.class", OAUTH + "ValidatorCallbackHandler");
            settings.put("sasl.oauthbearer.jwks.endpoint.url", oauth.url("/keys"));
            settings.put(
                    "listener.name.sasl_plaintext.plain.sasl.jaas.config",
                    PLAIN + "user_job=x user_fleet=x user_desk=x user_map=x;");
            settings.put("authorizer.class.name", StandardAuthorizer.class.getName());
            settings.put("super.users", "User:ANONYMOUS");
        });
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
        oauth.close();
        System.clearProperty(ALLOWED_URLS);
    }

    @Test
    void theListedRightsAreEnoughToRunResumeSendAndWatch() throws Exception {
        Topics.ensure(site.kafka);
        allowJobItsTopics();
        allow("job", ResourceType.TRANSACTIONAL_ID, "", AclOperation.WRITE);
        allow("fleet", ResourceType.TOPIC, "positions", AclOperation.WRITE);
        allow("desk", ResourceType.TOPIC, "results", AclOperation.READ);
        allow("map", ResourceType.TOPIC, INPUTS + " " + OUTPUTS, AclOperation.READ);
        site.produce(Topic.QUERIES, "cabs", "{'target':'VEHICLES','k':1,'costTolerance':1,'at':{'vertex':'a'}}");

        try (Invocation tail = as("desk", "tail", "results");
                Invocation map = as("map", "map", village, options("--port 0 --read-only"))) {
            for (String stop : List.of("c 30.0", "b 10.0")) {
                Path csv = Files.writeString(
                        folder.resolve("taxi.csv"), "id,vertex\ntaxi," + stop.charAt(0) + "\nbroken\n");
                assertThat(as("fleet", "send", "--positions", csv)
                                .endsWith(0)
                                .err
                                .toString())
                        .contains("taxi.csv:3", "sent 1 record");
                try (Invocation run = run("--state-dir", folder.resolve("state"))) {
                    awaitOutput(run, tail, "'cost':" + stop.substring(2));
                    assertThat(run.stopped().err.toString()).doesNotContain("restarts", "Nothing keeps", "cannot");
                }
            }
            assertThat(map.stopped().err.toString()).doesNotContain("waiting");
        }
    }

    @Test
    void aJobWithoutTheFleetsTopicsRejectsWhatNeedsThemUntilItHasThem() throws Exception {
        Topics.ensure(site.kafka);
        allowJobItsTopics();
        allow("job", ResourceType.TRANSACTIONAL_ID, "", AclOperation.WRITE);
        allow("job", ResourceType.TOPIC, "assignments coverage", AclOperation.READ);
        site.produce(Topic.QUERIES, "ride", "{'target':'VEHICLES','k':1,'pool':'p','at':{'vertex':'a'}}");

        try (Invocation tail = site.on("tail")) {
            try (Invocation run = run()) {
                awaitOutput(run, tail, "'type':'rejected'", "without the rights to the topics", "'id':'ride'");
                assertThat(run.stopped().err.toString())
                        .contains("will be rejected")
                        .doesNotContain("restarts");
            }
            allow("job", ResourceType.TOPIC, "assignments coverage", AclOperation.WRITE, AclOperation.DESCRIBE_CONFIGS);
            try (Invocation run = run()) {
                awaitOutput(run, tail, "'type':'assignment'");
            }
        }
    }

    @Test
    void aProducerMayCreateTopicsThatItCannotSee() throws Exception {
        allow("fleet", ResourceType.TOPIC, "places", AclOperation.WRITE);
        allow("fleet", ResourceType.TOPIC, "", AclOperation.CREATE);

        as("fleet", "send", "--places", Files.writeString(folder.resolve("mill.csv"), "id,vertex\nmill,a\n"))
                .endsWith(0);

        assertThat(Topics.isThere(site.kafka, Topic.ASSIGNMENTS)).isTrue();
    }

    @Test
    void lagMonitorsSeeAJobThatMayUseItsGroup() throws Exception {
        Topics.ensure(site.kafka);
        allowJobItsTopics();
        allow("job", ResourceType.TRANSACTIONAL_ID, "", AclOperation.WRITE);
        allow("job", ResourceType.GROUP, "input", AclOperation.READ);
        site.produce(Topic.PLACES, "inn", "{'at':{'vertex':'a'}}", "mill", "{'at':{'vertex':'b'}}");
        TopicPartition places = new TopicPartition(site.kafka.name(Topic.PLACES), 0);

        try (Invocation run = run();
                Admin admin = Admin.create(site.kafka.clientProperties())) {
            run.await(() -> run.err.toString().contains("Ready: "));
            run.await(() -> {
                var offsets = admin.listConsumerGroupOffsets(site.kafka.topicPrefix() + "input")
                        .partitionsToOffsetAndMetadata()
                        .get();
                return offsets.size() == 10 && new OffsetAndMetadata(2).equals(offsets.get(places));
            });
        }
    }

    @Test
    void withoutItsGroupAJobIsWarnedOnce() throws Exception {
        Topics.ensure(site.kafka);
        Path login = Files.writeString(
                folder.resolve("job.properties"),
                "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config=" + PLAIN
                        + "username=job password=x;");
        KafkaAccess kafka = CommandLine.populateCommand(
                        new KafkaOptions(),
                        "--bootstrap-servers=" + address,
                        "--topic-prefix=" + site.kafka.topicPrefix(),
                        "--kafka-config=" + login)
                .required();
        BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
        try (GroupOffsets group = new GroupOffsets(kafka, warnings::add)) {
            for (long offset = 0; offset < 5; offset++) {
                group.commit(Map.of(new TopicPartition(kafka.name(Topic.PLACES), 0), offset));
            }
            assertThat(warnings.take()).contains("Lag monitors", kafka.topicPrefix() + "input", "needs Read");
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aServerFollowsAJobOnceThatMayWriteItsWorld() throws Exception {
        Topics.ensure(site.kafka);
        allowJobItsTopics();
        allow("job", ResourceType.TRANSACTIONAL_ID, "", AclOperation.WRITE);
        assertThat(as("desk", "serve", village, "--port", 0).endsWith(1).err.toString())
                .contains("cannot read " + site.kafka.topicPrefix() + "world");
        allow("desk", ResourceType.TOPIC, "world " + OUTPUTS, AclOperation.READ);
        allow("desk", ResourceType.TOPIC, "queries", AclOperation.WRITE);

        try (Invocation run = run();
                Invocation serve = as("desk", "serve", village, "--port", 0);
                Admin admin = Admin.create(site.kafka.clientProperties())) {
            String query = serve.awaitAddress("map") + "/v1/queries/cabs";
            serve.await(() -> ServeIT.call("PUT", query, "{'target':'VEHICLES','k':1,'at':{'vertex':'a'}}")
                            .statusCode()
                    == 202);
            run.await(() -> ServeIT.call("GET", query, "").body().contains("result"));
            admin.createTopics(List.of(new NewTopic(site.kafka.topicPrefix() + "world", 2, (short) 1)))
                    .all()
                    .get();
            allow("job", ResourceType.TOPIC, "world", AclOperation.WRITE);

            run.await(() -> ServeIT.call("GET", query.replace("v1/queries/cabs", "ready"), "")
                            .statusCode()
                    == 200);
            assertThat(run.stopped().err.toString()).doesNotContain("restarts");
        }
    }

    @Test
    void aTokenIsFetchedFromAnEndpointThatTheJvmAllows() throws Exception {
        allow("fleet", ResourceType.TOPIC, "places", AclOperation.WRITE, AclOperation.CREATE);
        Path places = Files.writeString(folder.resolve("inn.csv"), "id,vertex\ninn,a\n");
        String login = "sasl.mechanism=OAUTHBEARER\nsasl.jaas.config=" + OAUTH
                + "LoginModule required clientId=fleet clientSecret=x;\n" + "sasl.login.callback.handler.class=" + OAUTH
                + "LoginCallbackHandler\nsasl.oauthbearer.token.endpoint.url=";

        with(login + oauth.url("/token"), "send", "--places", places).endsWith(0);
        assertFails(with(login + oauth.url("/other"), "send", "--places", places), 2, "-D" + ALLOWED_URLS);
        assertThat(site.on("tail", "places", "--until-end").endsWith(0).lines()).hasSize(1);
    }

    @Test
    void aRightThatIsMissingIsNamed() throws Exception {
        Topics.ensure(site.kafka);
        allow("fleet", ResourceType.TOPIC, "positions", AclOperation.WRITE);
        String denied = "Kafka at " + address + " gives this user no rights to the topic " + site.kafka.topicPrefix();
        Path places = Files.writeString(folder.resolve("places.csv"), "id,vertex\np,a\n");

        assertFails(as("fleet", "send", "--places", places), 1, denied + "places");
        assertFails(as("fleet", "tail"), 1, denied + "results");
        assertFails(as("fleet", "map", village, "--port", 0), 1, denied + "places");
        assertFails(as("fleet", "tail", "positions"), 1, "Not authorized to access topics");
    }

    @Test
    void aJobThatKeepsRestartingSaysWhyAndLeavesNoClientBehind() throws Exception {
        Topics.ensure(site.kafka);
        allowJobItsTopics();
        long before = adminThreads();
        try (Invocation run = run()) {
            run.await(() -> run.err.toString().matches("(?s).*restarts.*Transactional Id authorization failed.*"));
            allow("job", ResourceType.TRANSACTIONAL_ID, "", AclOperation.WRITE);
            site.produce(Topic.QUERIES, "cabs", "{'target':'VEHICLES','k':1,'costTolerance':1,'at':{'vertex':'a'}}");
            run.await(() -> !site.committed().isEmpty()).stopped();
        }
        // Clients are closed without waiting for their threads.
        for (int i = 0; i < 50 && adminThreads() > before; i++) {
            Thread.sleep(100);
        }
        assertThat(adminThreads()).isLessThanOrEqualTo(before);
    }

    private static long adminThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("kafka-admin-client-thread"))
                .count();
    }

    private void allowJobItsTopics() throws Exception {
        allow("job", ResourceType.TOPIC, INPUTS, AclOperation.READ, AclOperation.DESCRIBE_CONFIGS);
        allow("job", ResourceType.TOPIC, OUTPUTS, AclOperation.READ, AclOperation.WRITE, AclOperation.DESCRIBE_CONFIGS);
        allow("job", ResourceType.GROUP, "job", AclOperation.READ);
    }

    /** @param names after the prefix, with spaces between them. Empty for all that have the prefix */
    private void allow(String user, ResourceType type, String names, AclOperation... operations) throws Exception {
        List<AclBinding> rights = Stream.of(names.split(" "))
                .map(name -> new ResourcePattern(
                        type,
                        site.kafka.topicPrefix() + name,
                        name.isEmpty() ? PatternType.PREFIXED : PatternType.LITERAL))
                .flatMap(resource -> Stream.of(operations)
                        .map(operation -> new AclBinding(
                                resource,
                                new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW))))
                .toList();
        try (Admin admin = Admin.create(site.kafka.clientProperties())) {
            admin.createAcls(rights).all().get();
            while (!admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(rights)) {
                Thread.sleep(20);
            }
        }
    }

    private Invocation run(Object... args) throws IOException {
        return as(
                "job",
                "run",
                village,
                options("--web-port 0 --checkpoint-interval 250ms --tick 100ms --lateness 100ms --parallelism 1"),
                List.of(args));
    }

    private Invocation as(String user, Object... args) throws IOException {
        return with("sasl.mechanism=PLAIN\nsasl.jaas.config=" + PLAIN + "username=" + user + " password=x;", args);
    }

    private Invocation with(String login, Object... args) throws IOException {
        Path config = Files.writeString(
                Files.createTempFile(folder, "client", ".properties"), "security.protocol=SASL_PLAINTEXT\n" + login);
        return new Invocation(
                List.of(args),
                "--bootstrap-servers",
                address,
                "--topic-prefix",
                site.kafka.topicPrefix(),
                "--kafka-config",
                config);
    }
}
