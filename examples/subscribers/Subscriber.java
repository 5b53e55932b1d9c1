import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearway.schemas.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Prints each answer on Nearway's results topic. It needs only kafka-clients and nearway-schemas. */
public final class Subscriber {
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private Subscriber() {}

    public static void main(String[] args) throws IOException {
        if (args.length < 1 || args.length > 2) {
            System.err.println("usage: Subscriber HOST:PORT [TOPIC]");
            System.exit(2);
        }
        String topic = args.length > 1 ? args[1] : "nearway.results";
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                args[0],
                // Kafka's default would also show what a crash of the job takes back.
                "isolation.level",
                "read_committed",
                // The topic is compacted, so from its start it has the current answer of every query.
                "auto.offset.reset",
                "earliest",
                "allow.auto.create.topics",
                false);
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            var partitions = consumer.partitionsFor(topic, Duration.ofSeconds(10));
            if (partitions.isEmpty()) {
                throw new IOException("there is no topic " + topic);
            }
            consumer.assign(partitions.stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            while (!System.out.checkError()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    // Ids are other people's text, and must not steer the terminal.
                    System.out.println(describe(record).replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " "));
                }
            }
        }
    }

    private static String describe(ConsumerRecord<byte[], byte[]> record) throws IOException {
        byte[] value = record.value();
        if (value == null) {
            return new String(record.key(), UTF_8) + " has ended";
        }
        Result result = value[0] == '{'
                ? JSON.readValue(value, Result.class)
                : Result.getDecoder().decode(value);
        return result.getQuery() + " #" + result.getSequence() + ":"
                + result.getNeighbors().stream()
                        .map(neighbor -> " " + neighbor.getId() + "=" + neighbor.getCost())
                        .collect(Collectors.joining());
    }
}
