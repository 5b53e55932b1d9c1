package dev.nearway.connectors.feeds;

import dev.nearway.connectors.text.Line;
import dev.nearway.connectors.text.LineReader;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * A file of input records.
 *
 * @param topic the one that all its records belong to, as CSV or JSON lines; null for JSON lines of any input type
 */
public record FeedFile(Path path, @Nullable Topic topic) {
    /** Hears of each line that is not blank. */
    interface Listener {
        /** @throws BadInputException to have the line rejected after all */
        void accept(long line, SpecificRecord record) throws IOException;

        void reject(long line, String reason, String text) throws IOException;
    }

    public FeedFile {
        if (topic != null
                && !List.of(Topic.POSITIONS, Topic.PLACES, Topic.WEIGHTS).contains(topic)) {
            throw new IllegalArgumentException(topic + " have no columns");
        }
    }

    void read(Progress progress, Listener listener) throws IOException {
        if (topic == null || holdsJson()) {
            JsonFeed.read(this, progress, listener);
        } else {
            CsvFeed.read(path, topic, progress, listener);
        }
    }

    private boolean holdsJson() throws IOException {
        if (!Files.isRegularFile(path)) {
            // A pipe can be read only once, so its name has to tell.
            return path.toString().matches("(?i).*\\.(jsonl?|ndjson)");
        }
        try (LineReader lines = new LineReader(path, Progress.SILENT)) {
            Line line = lines.next();
            while (line != null && line.text().isBlank()) {
                line = lines.next();
            }
            return line != null && JsonFeed.looksLikeJson(line.text());
        }
    }
}
