package dev.nearway.connectors.feeds;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.text.CsvRow;
import dev.nearway.connectors.text.CsvTable;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;

/** Reads a CSV file of positions, places or weights. */
final class CsvFeed implements FeedFormat {
    @Override
    public boolean recognizes(FeedFile file, String start) {
        return file.topic() != null;
    }

    @Override
    public void read(FeedFile feed, Progress progress, FeedListener listener) throws IOException {
        Path file = feed.path();
        Topic topic = requireNonNull(feed.topic());
        boolean isWeights = topic == Topic.WEIGHTS;
        try (CsvTable table =
                CsvTable.open(file, progress, isWeights ? WeightRows.COLUMNS : ObjectRows.columns(topic))) {
            CsvTimes times = new CsvTimes(assumption -> progress.note(file + " " + assumption));
            Function<CsvRow, SpecificRecord> rows =
                    isWeights ? new WeightRows(table, times)::read : new ObjectRows(table, topic, times)::read;
            if (topic == Topic.POSITIONS && !table.has(CsvTimes.TIME)) {
                progress.note(file + " has no column \"time\", so all its positions are of one moment");
            }
            for (CsvRow row = table.next(); row != null; row = table.next()) {
                try {
                    listener.accept(row.line(), rows.apply(row));
                } catch (BadInputException problem) {
                    listener.reject(row.line(), requireNonNull(problem.getMessage()), row.text());
                }
            }
        }
    }
}
