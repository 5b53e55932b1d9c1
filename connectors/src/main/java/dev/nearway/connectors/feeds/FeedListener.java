package dev.nearway.connectors.feeds;

import dev.nearway.engine.BadInputException;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;

/** Hears of each line or element of a feed file. A failure to store what it hears is an {@link UncheckedIOException}. */
public interface FeedListener {
    /**
     * @param line counted from 1; in a file without lines, the record's number
     * @throws BadInputException to have the record rejected after all
     */
    void accept(long line, SpecificRecord record);

    void reject(long line, String reason, String text);

    /** Accepts the record, or rejects the text if making the record throws a {@link BadInputException}. */
    default void offer(long line, Supplier<SpecificRecord> record, Supplier<String> text) {
        try {
            accept(line, record.get());
        } catch (BadInputException problem) {
            reject(line, Objects.requireNonNull(problem.getMessage()), text.get());
        }
    }
}
