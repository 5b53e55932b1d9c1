package dev.nearway.cli.map;

import java.io.IOException;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Where the map's own records go. Any thread may use it. */
interface Outbox {
    /** Returns once they are delivered. */
    void send(List<? extends SpecificRecord> records) throws IOException;
}
