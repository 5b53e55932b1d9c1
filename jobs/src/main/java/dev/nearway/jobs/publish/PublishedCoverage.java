package dev.nearway.jobs.publish;

import dev.nearway.jobs.codecs.Codec;
import dev.nearway.jobs.codecs.Fields;
import java.io.IOException;
import java.util.List;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The last coverage of a query, with all its gaps, also if its record was cut. */
record PublishedCoverage(long sequence, int places, List<String> gaps) {
    static final PublishedCoverage NOTHING = new PublishedCoverage(0, -1, List.of());

    public static final class Encoding implements Codec<PublishedCoverage> {
        @Override
        public void write(PublishedCoverage published, DataOutputView out) throws IOException {
            out.writeLong(published.sequence());
            out.writeInt(published.places());
            Fields.writeList(published.gaps(), out, Fields::writeString);
        }

        @Override
        public PublishedCoverage read(DataInputView in, int version) throws IOException {
            return new PublishedCoverage(in.readLong(), in.readInt(), Fields.readList(in, Fields::readString));
        }
    }
}
