package dev.nearway.jobs.codecs;

import dev.nearway.engine.standing.Answer;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

public final class AnswerCodec implements Codec<Answer> {
    public static final CodecType<Answer> TYPE = new CodecType<>(Answer.class, new AnswerCodec());

    private static final long serialVersionUID = 1L;
    private static final byte ENDED = 0;
    private static final byte NEAREST = 1;

    @Override
    public void write(Answer answer, DataOutputView out) throws IOException {
        Fields.writeString(answer.query(), out);
        if (answer instanceof Answer.Nearest nearest) {
            out.writeByte(NEAREST);
            out.writeBoolean(nearest.isFirst());
            QueryCodec.writeReporting(nearest.reporting(), out);
            Fields.writeNeighbors(nearest.neighbors(), out);
            Fields.writeList(nearest.paths(), out, Fields::writeInts);
            out.writeBoolean(nearest.truncated());
        } else {
            out.writeByte(ENDED);
        }
    }

    @Override
    public Answer read(DataInputView in, int version) throws IOException {
        String query = Fields.readString(in);
        return switch (in.readByte()) {
            case NEAREST ->
                new Answer.Nearest(
                        query,
                        in.readBoolean(),
                        QueryCodec.readReporting(in),
                        Fields.readNeighbors(in),
                        Fields.readList(in, Fields::readInts),
                        in.readBoolean());
            case ENDED -> new Answer.Ended(query);
            default -> throw new IOException("unknown kind of answer");
        };
    }
}
