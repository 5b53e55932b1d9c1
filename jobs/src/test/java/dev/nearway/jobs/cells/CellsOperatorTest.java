package dev.nearway.jobs.cells;

import static dev.nearway.jobs.Avenue.cell;
import static dev.nearway.jobs.Avenue.leave;
import static dev.nearway.jobs.Avenue.move;
import static dev.nearway.jobs.Avenue.reweigh;
import static dev.nearway.jobs.Stamped.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.jobs.Avenue;
import dev.nearway.jobs.CellChange;
import dev.nearway.jobs.Stamped;
import dev.nearway.jobs.changes.CellDelta;
import dev.nearway.jobs.codecs.CodecSerializer;
import dev.nearway.jobs.network.CellKeys;
import dev.nearway.jobs.ticks.Ticks;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CellsOperatorTest {
    private static final Cells CELLS = Avenue.SHARED.cells(Avenue.CELL_SIZE);

    private KeyedOneInputStreamOperatorTestHarness<Integer, CellDelta, CellDelta> cells;

    @AfterEach
    void stop() throws Exception {
        cells.close();
    }

    @Test
    void packsEachCellsChangesOfATickAndKeepsHandOversToItself() throws Exception {
        start(IndexKind.INE, null);
        give(2000, new CellChange.HandOver(cell(0), Target.VEHICLES, "a"), move("a", 15));
        give(1000, move("a", 0), move("b", 1), reweigh(0, 5));

        assertThat(changes(close(1000))).containsExactly(at(1000, List.of(move("a", 0), move("b", 1), reweigh(0, 5))));
        assertThat(changes(close(2000))).containsExactly(at(2000, List.of(move("a", 15))));

        give(3000, leave("a", 15), leave("b", 1));
        assertThat(close(3000)).hasSize(2);
        assertThat(cells.numKeyedStateEntries()).isZero();
    }

    @Test
    void aWeightChangeRepairsItsCellAlone() throws Exception {
        start(IndexKind.SGRID, null);
        assertThat(tables(close(0))).hasSize(CELLS.count());

        give(1000, reweigh(0, 77), move("a", 15));
        assertThat(tables(close(1000))).singleElement().satisfies(repaired -> {
            assertThat(repaired.cell()).isEqualTo(CELLS.ofEdge(Avenue.edge(0)));
            assertThat(IntStream.of(repaired.toBorder().distances())).anyMatch(cost -> cost % 10_000 == 77);
            assertThat(repaired.toBorder().nodes())
                    .as("only the avenue's first vertex drives along that edge")
                    .hasSize(1);
        });
        assertThat(close(2000)).isEmpty();
    }

    @Test
    void repairsThatMustWaitAreDoneInQuietTicks() throws Exception {
        start(IndexKind.SGRID, null);
        close(0);
        give(1000, reweigh(5, 1), reweigh(9, 1));

        assertThat(tables(close(1000))).hasSize(1);
        assertThat(tables(close(2000))).hasSize(1);
        assertThat(close(3000)).isEmpty();
    }

    @Test
    void afterARestoreAllObjectsAndTablesAreSentAgainBeforeTheNextTick() throws Exception {
        start(IndexKind.SGRID, null);
        give(1000, move("a", 0), move("b", 0));
        give(2000, new CellChange.HandOver(cell(0), Target.VEHICLES, "b"), move("b", 15));
        close(2000);
        OperatorSubtaskState saved = cells.snapshot(1, 0);
        cells.close();
        start(IndexKind.SGRID, saved);
        give(3000, move("a", 1));

        List<Stamped<CellDelta>> sent = close(3000);
        List<Stamped<CellDelta>> again = sent.subList(0, sent.size() - 1);
        assertThat(again).extracting(Stamped::tick).containsOnly(Ticks.RESTORED);
        assertThat(again)
                .flatMap(delta -> CellChange.unpack(delta.value()))
                .containsExactlyInAnyOrder(move("a", 0), move("b", 15));
        assertThat(tables(again)).hasSize(CELLS.count());
        assertThat(changes(sent)).endsWith(at(3000, List.of(move("a", 1))));
    }

    @Test
    void stateWithAnEntryForEachObjectIsTakenOver() throws Exception {
        start(IndexKind.INE, null);
        cells.getOperator().setCurrentKey(cell(0));
        cells.getOperator()
                .getKeyedStateStore()
                .getMapState(new MapStateDescriptor<>("vehicles", Types.STRING, SingleObjectCodec.TYPE))
                .put("a", new SingleObjectCodec.Entry(Avenue.vertex(0), Tags.NONE, null));
        OperatorSubtaskState saved = cells.snapshot(1, 0);
        cells.close();

        start(IndexKind.INE, saved);

        assertThat(changes(close(0))).containsExactly(at(Ticks.RESTORED, List.of(move("a", 0))));
        give(1000, leave("a", 0));
        close(1000);
        assertThat(cells.numKeyedStateEntries()).isZero();
    }

    @Test
    void aCheckpointThatWouldLoseHeldInputIsRefused() throws Exception {
        start(IndexKind.INE, null);
        give(1000, move("a", 0));

        assertThatThrownBy(() -> cells.snapshot(1, 0)).rootCause().hasMessageContaining("cut through tick 1000");
    }

    private void start(IndexKind index, @Nullable OperatorSubtaskState saved) throws Exception {
        CellsOperator operator = new CellsOperator(Avenue.SETTINGS.input().network(), index.needsCellTables());
        cells = new KeyedOneInputStreamOperatorTestHarness<>(
                operator, CellDelta::cell, Types.INT, CellKeys.KEY_GROUPS, 1, 0);
        cells.setup(new CodecSerializer<>(new CellDelta.Encoding()));
        cells.initializeState(saved);
        cells.open();
    }

    private void give(long tick, CellChange... changes) throws Exception {
        for (CellChange change : changes) {
            cells.processElement(CellChange.pack(change), tick);
        }
    }

    private List<Stamped<CellDelta>> close(long tick) throws Exception {
        cells.processWatermark(tick);
        return Stamped.drain(cells.getOutput());
    }

    private static List<Stamped<List<CellChange>>> changes(List<Stamped<CellDelta>> deltas) {
        return deltas.stream()
                .map(delta -> at(delta.tick(), CellChange.unpack(delta.value())))
                .toList();
    }

    private static List<CellTables> tables(List<Stamped<CellDelta>> deltas) {
        return deltas.stream().flatMap(delta -> delta.value().tables().stream()).toList();
    }
}
