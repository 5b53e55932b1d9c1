package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.options;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.wire.Topic;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class DemoCommandIT {
    @Test
    void showsChangingAnswersAndAnswersTheQueryThatItSuggests() throws Exception {
        try (Invocation demo = new Invocation(options("demo --kafka-port 0 --web-port 0 --map-port 0"))) {
            assertThat(demo.awaitLine(demo.err).err.toString()).startsWith("Live map:     http://127.0.0.1:");
            KafkaAccess kafka = new KafkaAccess(demo.awaitAddress("Kafka"), KafkaAccess.DEFAULT_PREFIX);
            assertThat(demo.awaitAddress("Flink web UI")).matches("http://(127.0.0.1|localhost):\\d+");
            demo.await(() -> demo.out.toString().contains(" ESP "));

            MatchResult suggested = Pattern.compile("echo '(\\w+)\\|(.*)'")
                    .matcher(demo.err.toString())
                    .results()
                    .findFirst()
                    .orElseThrow();
            try (var producer =
                    new KafkaProducer<>(kafka.clientProperties(), new StringSerializer(), new StringSerializer())) {
                producer.send(new ProducerRecord<>(kafka.name(Topic.QUERIES), suggested.group(1), suggested.group(2)))
                        .get();
            }
            demo.await(() ->
                    demo.lines().stream().anyMatch(line -> line.matches(".* " + suggested.group(1) + " +new +taxi.*")));

            assertThat(demo.stopped().out.toString()).doesNotContain("rejected");
            assertThat(demo.err.toString()).contains("OpenStreetMap").doesNotContain("restarts");
        }
    }
}
