package dev.nearway.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Topic;
import java.util.HexFormat;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Writes bytes to the topics as another program would. */
final class RawRecords {
    private RawRecords() {}

    /** All under one key, and so in order. A null among the values is a tombstone. */
    static void produce(KafkaAccess kafka, Topic topic, String key, byte[]... values) throws Exception {
        Properties properties = kafka.clientProperties();
        properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_MESSAGE_BYTES);
        try (var producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
            for (var receipt : Stream.of(values)
                    .map(value -> producer.send(new ProducerRecord<>(kafka.name(topic), key.getBytes(UTF_8), value)))
                    .toList()) {
                receipt.get();
            }
        }
    }

    /** In Confluent's wire format. */
    static byte[] framed(int schemaId, String hex) {
        return HexFormat.of().parseHex("00" + HexFormat.of().toHexDigits(schemaId) + hex);
    }

    static byte[] text(String singleQuotedJson) {
        return Village.json(singleQuotedJson).getBytes(UTF_8);
    }
}
