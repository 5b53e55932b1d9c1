package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.assertFails;
import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.RawRecords.framed;
import static dev.nearway.cli.commands.RawRecords.produce;
import static dev.nearway.cli.commands.Village.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.cli.embedded.EmbeddedBroker;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Confluent's wire format and other producers' schemas, through send, the real job and tail. */
@Timeout(120)
class SchemaRegistryIT {
    private static final String AT = json(
            "{'type':'record','name':'At','fields':[{'name':'floor','type':'int'},{'name':'vertex','type':'string'}]}");
    private static final String PLACE = json("{'type':'record','name':'Place','fields':[{'name':'at','type':'At'}]}");

    /** Floor 1 at the vertex b. */
    private static final String AT_B = "02" + "0262";

    private static final int FLOOD = 3000;

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Path events;

    private final KafkaAccess kafka = new KafkaAccess(broker.bootstrapServers(), UUID.randomUUID() + ".");
    private RegistryStandIn registry;

    @BeforeAll
    static void startBroker() throws IOException {
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
        events = Files.writeString(folder.resolve("events.jsonl"), json("""
                {'type':'position','id':'taxi','at':{'edge':'ab','fraction':0.5}}
                {'type':'query','id':'cabs','target':'VEHICLES','k':1,'at':{'vertex':'a'}}
                {'type':'query','id':'inns','target':'PLACES','k':9,'at':{'vertex':'a'}}
                """));
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
    }

    @BeforeEach
    void startRegistry() throws IOException {
        registry = new RegistryStandIn(null, null);
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    @Test
    void theJobReadsAndWritesThroughAnOutageAndAFloodOfUnknownIds() throws Exception {
        Path schemas = Files.createDirectory(folder.resolve("schemas"));
        Files.writeString(schemas.resolve("At.avsc"), AT);
        Files.writeString(schemas.resolve("Place.avsc"), PLACE);
        on("send", "--events", events).endsWith(0);
        try (Invocation run = on(
                        List.of("run", "--network", Village.writeIn(folder), "--writer-schemas", schemas),
                        options("--web-port 0 --tick 100ms --lateness 100ms --checkpoint-interval 200ms"));
                Invocation tail = on("tail")) {
            awaitOutput(run, tail, "'neighbors':[{'id':'taxi','cost':5.0}]");
            assertThat(firstValue(Topic.POSITIONS).get("id")).hasToString("taxi");
            assertThat(firstValue(Topic.RESULTS).get("sequence")).isEqualTo(1L);

            produce(kafka, Topic.PLACES, "newer", framed(registerPlace(), AT_B));
            produce(kafka, Topic.PLACES, "supplied", singleObject());
            awaitOutput(run, tail, "{'id':'newer','cost':10.0},{'id':'supplied','cost':10.0}");

            // Tail has the schemas of results and splits by now, and so is not among those who ask.
            awaitOutput(run, tail, "'type':'split'");
            registry.fault = RegistryStandIn.error(500, 50001, "Error in the backend data store");
            int before = registry.requests.get();
            produce(kafka, Topic.PLACES, "patient", framed(registerPlace(), AT_B));
            run.await(() -> registry.requests.get() > before);
            registry.fault = new RegistryStandIn.Reply(404, "a proxy's page");
            run.await(() -> registry.requests.get() > before + 1);
            assertThat(tail.out.toString()).doesNotContain("patient");
            registry.fault = null;
            awaitOutput(run, tail, "'entered':['patient']");
            assertThat(tail.out.toString()).doesNotContain("rejected");

            registry.requests.set(0);
            int unseen = registerPlace();
            Stream<byte[]> junk = IntStream.range(0, FLOOD).mapToObj(i -> framed(1000 + i, ""));
            produce(kafka, Topic.PLACES, "junk", junk.toArray(byte[][]::new));
            produce(kafka, Topic.PLACES, "last", framed(unseen, AT_B));
            awaitOutput(run, tail, "'entered':['last']");
            run.await(() -> tail.lines().stream()
                            .filter(line -> line.contains("rejected"))
                            .count()
                    == FLOOD);
            assertThat(tail.out.toString()).contains("schema id 1000 is not in the schema registry at http://");
            assertThat(registry.requests).hasValueLessThan(100);
            assertThat(run.stopped().err.toString()).doesNotContain("restarts");
        }
    }

    @Test
    void sendRegistersEachSchemaOnceAndTailReadsThem() throws IOException {
        on("send", "--events", events).endsWith(0);
        registry.refusesNewVersions = true;
        on("send", "--events", events).endsWith(0);
        on("send", "--events", events, "--format", "json").endsWith(0);

        assertThat(registry.versions)
                .map(RegistryStandIn.Version::subject)
                .containsExactly(kafka.name(Topic.POSITIONS) + "-value", kafka.name(Topic.QUERIES) + "-value");
        assertThat(on("tail", "positions", "--until-end").endsWith(0).lines())
                .hasSize(3)
                .allMatch(line -> line.endsWith(json("'id':'taxi','at':{'edge':'ab','fraction':0.5}}")));
        assertThat(without("tail", "positions", "--until-end").endsWith(0).err.toString())
                .contains("(schema id 1): give --schema-registry");
        Path places = Files.writeString(folder.resolve("places.csv"), "id,vertex\np,a\n");
        assertFails(on("send", "--places", places), 1, "places-value: the schema registry at " + registry.url());
    }

    @Test
    void aSchemaThatIsTooLargeOrIncompleteRejectsItsRecordsAlone() throws Exception {
        Topics.ensure(kafka);
        int large = registry.register("large", json("{'type':'string','doc':'" + "x".repeat(1 << 20) + "'}"));
        int incomplete = registry.register("incomplete", PLACE, new RegistryStandIn.Reference("At", "gone", 1));
        produce(kafka, Topic.PLACES, "p", framed(large, ""), framed(incomplete, ""), framed(registerPlace(), AT_B));

        Invocation tail = on("tail", "places", "--until-end").endsWith(0);

        assertThat(tail.lines()).singleElement().asString().contains(json("'id':'p','at':{'vertex':'b'}"));
        assertThat(tail.err.toString()).contains("it is larger than 1 MB", "\"gone\", which the registry lacks");
    }

    @Test
    void aRegistryThatDoesNotServeIsNamedAtTheStart() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"))) {
            String url = "http://127.0.0.1:" + silent.getLocalPort();
            Invocation unanswered = without("tail", "--schema-registry", url, "--until-end");
            assertFails(
                    without("send", "--events", events, "--schema-registry", registry.url() + "/elsewhere"),
                    1,
                    "/elsewhere says \"HTTP 404 Not Found\"");
            assertFails(without("tail", "--schema-registry", "registry:8081"), 2, "must be one http://");
            assertFails(unanswered, 1, "cannot reach the schema registry at " + url + ": Read timed out");
        }
    }

    /** Under a new id each time. */
    private int registerPlace() {
        registry.register("at", AT);
        return registry.register("places", PLACE, new RegistryStandIn.Reference("At", "at", 1));
    }

    private static byte[] singleObject() {
        Schema.Parser parser = new Schema.Parser();
        parser.parse(AT);
        long fingerprint = SchemaNormalization.parsingFingerprint64(parser.parse(PLACE));
        return HexFormat.of().parseHex("c301" + HexFormat.of().toHexDigits(Long.reverseBytes(fingerprint)) + AT_B);
    }

    /** Read as Confluent's deserializer would: by Avro itself, with the schema that the topic's subject has. */
    private GenericRecord firstValue(Topic topic) throws IOException {
        Properties properties = kafka.clientProperties();
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        try (var consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor(kafka.name(topic)).stream()
                    .map(part -> new TopicPartition(part.topic(), part.partition()))
                    .toList());
            byte[] value =
                    consumer.poll(Duration.ofMinutes(1)).iterator().next().value();
            RegistryStandIn.Version version =
                    registry.versions.get(ByteBuffer.wrap(value).getInt(1) - 1);
            assertThat(value[0]).isZero();
            assertThat(version.subject()).isEqualTo(kafka.name(topic) + "-value");
            return new GenericDatumReader<GenericRecord>(new Schema.Parser().parse(version.schema()))
                    .read(null, DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null));
        }
    }

    private static void awaitOutput(Invocation run, Invocation tail, String part) {
        run.await(() -> tail.out.toString().contains(json(part)));
    }

    private Invocation on(Object... args) {
        return without(List.of(args), "--schema-registry", registry.url());
    }

    private Invocation without(Object... args) {
        return new Invocation(
                List.of(args), "--bootstrap-servers", kafka.bootstrapServers(), "--topic-prefix", kafka.topicPrefix());
    }
}
