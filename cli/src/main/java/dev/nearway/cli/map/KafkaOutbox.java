package dev.nearway.cli.map;

import java.io.Closeable;
import java.io.IOException;
import dev.nearway.connectors.kafka.KafkaAccess;
import java.util.List;
import org.jspecify.annotations.Nullable;
import dev.nearway.connectors.kafka.Sender;

import dev.nearway.connectors.wire.Format;
import org.apache.avro.specific.SpecificRecord;

/** Sends to the topics, and connects anew after a failure. It writes JSON, which a rejection quotes readably. */
final class KafkaOutbox implements Outbox, Closeable {
    private final KafkaAccess kafka;
    private @Nullable Sender sender;

    KafkaOutbox(KafkaAccess kafka) {
        this.kafka = kafka;
    }

    @Override
    public synchronized void send(List<? extends SpecificRecord> records) throws IOException {
        if (records.isEmpty()) {
            return;
        }
        if (sender == null) {
            sender = new Sender(kafka, Format.JSON);
        }
        try {
            for (SpecificRecord record : records) {
                sender.send(record);
            }
            sender.flush();
        } catch (IOException failure) {
            close();
            throw failure;
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (Sender last = sender) {
            sender = null;
        }
    }
}
