package dev.nearway.connectors.feeds;

import org.apache.avro.specific.SpecificRecord;

/**
 * One line of a feed file.
 *
 * @param record an input with its {@code time} set, or a {@code Rejected} if the line is unusable
 * @param source as {@code file:line}
 */
public record FeedEntry(SpecificRecord record, String source) {}
