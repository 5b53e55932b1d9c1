package dev.nearway.connectors.wire;

/** How values are written to Kafka. Readers tell the two apart record by record. */
public enum Format {
    /** Single-object encoding: two marker bytes, the schema's fingerprint, then the record. */
    AVRO,
    /** The same text as a JSON line. */
    JSON
}
