package dev.nearway.jobs.search;

import dev.nearway.engine.model.Answer;
import dev.nearway.jobs.codecs.Codec;
import dev.nearway.jobs.codecs.CodecType;
import dev.nearway.jobs.codecs.Fields;
import dev.nearway.jobs.codecs.QueryCodec;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A pooled query's candidates, on their way to {@code fleet} and in its state. */
public final class CandidatesCodec implements Codec<Answer.Candidates> {
    static final CandidatesCodec INSTANCE = new CandidatesCodec();
    public static final CodecType<Answer.Candidates> TYPE = new CodecType<>(Answer.Candidates.class, INSTANCE);

    @Override
    public void write(Answer.Candidates candidates, DataOutputView out) throws IOException {
        Fields.writeString(candidates.query(), out);
        out.writeBoolean(candidates.isFirst());
        QueryCodec.writeTerms(candidates.terms(), out);
        Fields.writeTarget(candidates.target(), out);
        Fields.writeNeighbors(candidates.neighbors(), out);
    }

    @Override
    public Answer.Candidates read(DataInputView in, int version) throws IOException {
        return new Answer.Candidates(
                Fields.readString(in),
                in.readBoolean(),
                QueryCodec.readTerms(in),
                Fields.readTarget(in),
                Fields.readNeighbors(in));
    }
}
