package dev.nearway.connectors.wire;

/** How values are written to Kafka. Readers tell the two apart record by record. */
public enum Format {
    /** After a header that names the schema: by its fingerprint, or by its id in a registry. See {@link Framing}. */
    AVRO,
    /** The same text as a JSON line. */
    JSON
}
