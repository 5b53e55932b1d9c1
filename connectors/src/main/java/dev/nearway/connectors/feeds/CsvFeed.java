package dev.nearway.connectors.feeds;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.text.CsvRow;
import dev.nearway.connectors.text.CsvTable;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;

/** Reads a CSV file of positions, places or weights. */
final class CsvFeed implements FeedFormat {
    @Override
    public boolean recognizes(FeedFile file, String start) {
        return file.topic() != null;
    }

    @Override
    public void read(FeedFile file, Progress progress, FeedListener listener) throws IOException {
        Topic topic = requireNonNull(file.topic());
        boolean isWeights = topic == Topic.WEIGHTS;
        try (CsvTable table = CsvTable.open(
                file.path(),
                progress,
                isWeights ? WeightRows.COLUMNS : ObjectColumns.of(topic),
                file.settings().dialect(),
                isWeights ? List.of(WeightRows.OSRM) : List.of())) {
            WrittenTimes times = new WrittenTimes(file, progress);
            Function<CsvRow, SpecificRecord> rows = isWeights
                    ? new WeightRows(table, times, file.settings().network())::read
                    : new ObjectRows(table, topic, times)::read;
            if (topic == Topic.POSITIONS && !table.has(WrittenTimes.TIME) && !table.has(WrittenTimes.DATE)) {
                progress.note(file.path() + " has no column \"time\", so all its positions are of one moment"
                        + (file.settings().dialect().hasOptions() ? ": --column time=NAME names it" : ""));
            }
            for (CsvRow next = table.next(); next != null; next = table.next()) {
                CsvRow row = next;
                listener.offer(row.line(), () -> rows.apply(row), row::text);
            }
        }
    }
}
