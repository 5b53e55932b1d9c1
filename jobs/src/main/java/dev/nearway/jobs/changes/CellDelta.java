package dev.nearway.jobs.changes;

import dev.nearway.connectors.packed.Change;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.jobs.codecs.Codec;
import dev.nearway.jobs.codecs.CodecType;
import dev.nearway.jobs.codecs.Fields;
import java.io.IOException;
import java.util.List;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * What changed in one cell at one tick, as one record: from a subtask of {@code track} to the cell, and from the cell
 * to every search subtask.
 *
 * @param cell the cell's Flink key
 * @param changes packed, as {@link Change} reads them
 */
public record CellDelta(int cell, byte[] changes, List<CellTables> tables) {
    public static CellDelta of(int cell, byte[] changes) {
        return new CellDelta(cell, changes, List.of());
    }

    public static CellDelta of(int cell, CellTables repaired) {
        return new CellDelta(cell, new byte[0], List.of(repaired));
    }

    public static final class Encoding implements Codec<CellDelta> {
        public static final CodecType<CellDelta> TYPE = new CodecType<>(CellDelta.class, new Encoding());

        @Override
        public void write(CellDelta delta, DataOutputView out) throws IOException {
            out.writeInt(delta.cell());
            Fields.writeBytes(delta.changes(), out);

            Fields.writeList(delta.tables(), out, (tables, to) -> {
                to.writeInt(tables.cell());
                writeRows(tables.toBorder(), to);
                writeRows(tables.fromBorder(), to);
            });
        }

        private static void writeRows(CellTables.Rows rows, DataOutputView out) throws IOException {
            Fields.writeInts(rows.nodes(), out);
            Fields.writeInts(rows.distances(), out);
        }

        private static CellTables.Rows readRows(DataInputView in) throws IOException {
            return new CellTables.Rows(Fields.readInts(in), Fields.readInts(in));
        }

        @Override
        public CellDelta read(DataInputView in, int version) throws IOException {
            return new CellDelta(
                    in.readInt(),
                    Fields.readBytes(in),
                    Fields.readList(in, from -> new CellTables(from.readInt(), readRows(from), readRows(from))));
        }
    }
}
