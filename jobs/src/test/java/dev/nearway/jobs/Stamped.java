package dev.nearway.jobs;

import java.util.Collection;
import java.util.List;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** An operator's output, and the tick that it belongs to. */
public record Stamped<T>(long tick, T value) {
    public static <T> Stamped<T> at(long tick, T value) {
        return new Stamped<>(tick, value);
    }

    /** Empties a harness's output, and gives its records without the watermarks. */
    @SuppressWarnings("unchecked") // A harness keeps records and watermarks in one untyped queue.
    public static <T> List<Stamped<T>> drain(Collection<?> output) {
        List<Stamped<T>> records = output.stream()
                .filter(StreamRecord.class::isInstance)
                .map(element -> (StreamRecord<T>) element)
                .map(record -> at(record.getTimestamp(), record.getValue()))
                .toList();
        output.clear();
        return records;
    }
}
