package dev.nearway.jobs.codecs;

import dev.nearway.jobs.cells.CellChange;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

public final class CellChangeCodec implements Codec<CellChange> {
    public static final CellChangeCodec INSTANCE = new CellChangeCodec();
    public static final CodecType<CellChange> TYPE = new CodecType<>(CellChange.class, INSTANCE);

    private static final long serialVersionUID = 1L;
    private static final byte MOVE = 0;
    private static final byte HAND_OVER = 1;
    private static final byte REWEIGH = 2;

    @Override
    public void write(CellChange change, DataOutputView out) throws IOException {
        out.writeInt(change.cell());
        if (change instanceof CellChange.Move move) {
            out.writeByte(MOVE);
            Fields.writeTarget(move.target(), out);
            Fields.writeString(move.id(), out);
            Fields.writeOptional(move.presence(), out, PresenceCodec.INSTANCE::write);
        } else if (change instanceof CellChange.HandOver handOver) {
            out.writeByte(HAND_OVER);
            Fields.writeTarget(handOver.target(), out);
            Fields.writeString(handOver.id(), out);
        } else if (change instanceof CellChange.Reweigh reweigh) {
            out.writeByte(REWEIGH);
            out.writeInt(reweigh.edge());
            out.writeInt(reweigh.cost());
        }
    }

    @Override
    public CellChange read(DataInputView in, int version) throws IOException {
        int cell = in.readInt();
        return switch (in.readByte()) {
            case MOVE ->
                new CellChange.Move(
                        cell,
                        Fields.readTarget(in),
                        Fields.readString(in),
                        in.readBoolean() ? PresenceCodec.INSTANCE.read(in, version) : null);
            case HAND_OVER -> new CellChange.HandOver(cell, Fields.readTarget(in), Fields.readString(in));
            case REWEIGH -> new CellChange.Reweigh(cell, in.readInt(), in.readInt());
            default -> throw new IOException("unknown kind of change");
        };
    }
}
