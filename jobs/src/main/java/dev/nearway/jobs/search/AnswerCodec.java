package dev.nearway.jobs.search;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerType;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.jobs.codecs.Codec;
import dev.nearway.jobs.codecs.CodecType;
import dev.nearway.jobs.codecs.Fields;
import dev.nearway.jobs.codecs.QueryCodec;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

public final class AnswerCodec implements Codec<Answer> {
    public static final CodecType<Answer> TYPE = new CodecType<>(Answer.class, new AnswerCodec());

    private static final byte ENDED = 0;
    private static final byte NEAREST = 1;
    private static final byte SPLITS = 2;
    private static final byte REFUSED = 3;
    private static final byte ASSIGNED = 4;
    private static final byte GAPS = 5;
    private static final byte CANDIDATES = 6;

    /** Nearly all answers are such: a later one of a query with the default reporting, and not cut. */
    private static final byte PLAIN_NEAREST = 7;

    @Override
    public void write(Answer answer, DataOutputView out) throws IOException {
        Fields.writeString(answer.query(), out);
        answer.accept(new KindWriter(out));
    }

    private record KindWriter(DataOutputView out) implements Answer.Visitor<IOException> {
        @Override
        public void visit(Answer.Nearest nearest) throws IOException {
            if (!nearest.isFirst()
                    && !nearest.truncated()
                    && nearest.paths().isEmpty()
                    && nearest.details().isEmpty()
                    && nearest.reporting().equals(Reporting.DEFAULT)) {
                out.writeByte(PLAIN_NEAREST);
                PackedNeighbors.write(nearest.neighbors(), out);
                return;
            }
            out.writeByte(NEAREST);
            out.writeBoolean(nearest.isFirst());
            QueryCodec.writeReporting(nearest.reporting(), out);
            PackedNeighbors.write(nearest.neighbors(), out);
            Fields.writeList(nearest.paths(), out, Fields::writeInts);
            Fields.writeList(nearest.details(), out, DetailsCodec::write);
            out.writeBoolean(nearest.truncated());
        }

        @Override
        public void visit(Answer.Splits splits) throws IOException {
            out.writeByte(SPLITS);
            out.writeBoolean(splits.isFirst());
            out.writeBoolean(splits.isTrip());
            out.writeBoolean(splits.isOffRoute());
            SplitsCodec.write(splits.splits(), out);
            Fields.writeInts(splits.routed(), out);
            out.writeBoolean(splits.truncated());
        }

        @Override
        public void visit(Answer.Assigned assigned) throws IOException {
            out.writeByte(ASSIGNED);
            Fields.writeOptional(assigned.neighbor(), out, (neighbor, to) -> {
                Fields.writeString(neighbor.id(), to);
                to.writeLong(neighbor.cost());
            });
        }

        @Override
        public void visit(Answer.Gaps gaps) throws IOException {
            out.writeByte(GAPS);
            out.writeBoolean(gaps.isFirst());
            out.writeInt(gaps.places());
            Fields.writeList(gaps.gaps(), out, Fields::writeString);
        }

        @Override
        public void visit(Answer.Candidates candidates) throws IOException {
            out.writeByte(CANDIDATES);
            CandidatesCodec.INSTANCE.write(candidates, out);
        }

        @Override
        public void visit(Answer.Ended ended) throws IOException {
            out.writeByte(ENDED);
            Fields.writeList(List.copyOf(ended.types()), out, (type, to) -> to.writeByte(type.ordinal()));
        }

        @Override
        public void visit(Answer.Refused refused) throws IOException {
            out.writeByte(REFUSED);
            Fields.writeString(refused.reason(), out);
            QueryCodec.INSTANCE.write(refused.asked(), out);
        }
    }

    @Override
    public Answer read(DataInputView in, int version) throws IOException {
        String query = Fields.readString(in);
        return switch (in.readByte()) {
            case PLAIN_NEAREST -> Answer.Nearest.listing(query, false, Reporting.DEFAULT, PackedNeighbors.read(in));
            case NEAREST ->
                new Answer.Nearest(
                        query,
                        in.readBoolean(),
                        QueryCodec.readReporting(in),
                        PackedNeighbors.read(in),
                        Fields.readList(in, Fields::readInts),
                        Fields.readList(in, DetailsCodec::read),
                        in.readBoolean());
            case SPLITS ->
                new Answer.Splits(
                        query,
                        in.readBoolean(),
                        in.readBoolean(),
                        in.readBoolean(),
                        SplitsCodec.read(in),
                        Fields.readInts(in),
                        in.readBoolean());
            case ASSIGNED ->
                new Answer.Assigned(
                        query, Fields.readOptional(in, from -> new Neighbor(Fields.readString(from), from.readLong())));
            case GAPS ->
                new Answer.Gaps(query, in.readBoolean(), in.readInt(), Fields.readList(in, Fields::readString));
            case CANDIDATES -> CandidatesCodec.INSTANCE.read(in, version);
            case ENDED ->
                new Answer.Ended(query, Set.copyOf(Fields.readList(in, from -> AnswerType.values()[from.readByte()])));
            case REFUSED -> new Answer.Refused(query, Fields.readString(in), QueryCodec.INSTANCE.read(in, version));
            default -> throw new IOException("unknown kind of answer");
        };
    }
}
