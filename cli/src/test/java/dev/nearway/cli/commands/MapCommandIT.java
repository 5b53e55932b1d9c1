package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.assertFails;
import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.Village.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Sender;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.JsonLines;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The map on real Kafka, without a job or a browser. */
@Timeout(120)
class MapCommandIT {
    @TempDir
    Path folder;

    private final HttpClient http = HttpClient.newHttpClient();

    @Test
    void showsWhatTheTopicsHeldAndLeavesNoQueryBehind() throws Exception {
        try (Invocation broker = new Invocation("broker", "--port", 0, "--data-dir", folder.resolve("kafka"))) {
            String servers = broker.awaitLine(broker.out).lines().get(0);
            KafkaAccess kafka = new KafkaAccess(servers, KafkaAccess.DEFAULT_PREFIX);
            Topics.ensure(kafka);
            try (Sender sender = new Sender(kafka, Format.AVRO)) {
                for (String line : List.of(
                        "{'type':'split','query':'bygone','time':0,'sequence':1,'kind':'ESP'}",
                        "{'type':'place','id':'inn','time':0,'at':{'vertex':'c'}}",
                        "{'type':'position','id':'cab','at':{'x':50,'y':3}}")) {
                    sender.send(JsonLines.read(json(line)));
                }
            }
            List<Object> access = List.of("--bootstrap-servers", servers);
            try (Invocation map = new Invocation("map", access, "--network", Village.writeIn(folder), "--port", 0)) {
                URI address = URI.create(map.awaitAddress("Live map"));
                assertThat(address.getHost()).isEqualTo("127.0.0.1");
                map.await(() -> get(address.resolve("/status")).anyMatch("Ready."::equals));
                String events = readUntil(get(address.resolve("/events")).iterator(), "\"inn\"", "\"cab\"");
                assertThat(events).doesNotContain("bygone");

                ask(address, events.replaceAll(".*\"page\":\"(\\w+)\".*", "$1"));
                map.stopped();
            }

            assertThat(new Invocation("tail", access, "queries", "--until-end")
                            .endsWith(0)
                            .lines())
                    .satisfiesExactly(
                            asked -> assertThat(asked).contains(json("'vehicle':'cab'")),
                            removed -> assertThat(removed).contains(json("'removed':true")));
        }
    }

    private Stream<String> get(URI address) throws Exception {
        return http.send(HttpRequest.newBuilder(address).build(), BodyHandlers.ofLines())
                .body();
    }

    private static String readUntil(Iterator<String> lines, String... texts) {
        StringBuilder read = new StringBuilder();
        while (Stream.of(texts).anyMatch(text -> read.indexOf(text) < 0)) {
            read.append(lines.next());
        }
        return read.toString();
    }

    private void ask(URI address, String page) throws Exception {
        String question = "{'page':'" + page + "','serial':1,'target':'PLACES','direction':'FROM_QUERY','k':1,"
                + "'anyOf':[],'allOf':[],'points':[],'vehicle':'cab'}";
        HttpRequest request = HttpRequest.newBuilder(address.resolve("/question"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json(question)))
                .build();
        assertThat(http.send(request, BodyHandlers.ofString()).body()).isEqualTo("Sent.");
    }

    @Test
    void unusableOptionsAreNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = taken.getLocalPort();
            List<Object> map = List.of("map", "--network", folder, "--bootstrap-servers", "127.0.0.1:" + port);

            assertFails(new Invocation(map, "--port", port), 1, "cannot listen on 127.0.0.1, --map-port " + port);
            assertFails(new Invocation(map, options("--port 70000")), 2, "--map-port must be from 0 to 65535");
            assertFails(new Invocation(map, options("--flink-ui javascript:go()")), 2, "must start with http://");
            assertFails(new Invocation(map, options("--allow-host http://a/")), 2, "is not a host's name");
        }
    }
}
