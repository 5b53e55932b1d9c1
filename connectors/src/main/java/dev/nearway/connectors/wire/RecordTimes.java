package dev.nearway.connectors.wire;

import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The {@code time} of a record of any type but {@code Rejected}, in epoch milliseconds. */
public final class RecordTimes {
    private RecordTimes() {}

    public static @Nullable Long get(SpecificRecord record) {
        return (Long) record.get(position(record));
    }

    public static void set(SpecificRecord record, long time) {
        record.put(position(record), time);
    }

    private static int position(SpecificRecord record) {
        return record.getSchema().getField("time").pos();
    }
}
