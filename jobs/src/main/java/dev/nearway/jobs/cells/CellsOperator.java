package dev.nearway.jobs.cells;

import dev.nearway.connectors.packed.Change;
import dev.nearway.connectors.packed.ChangeWriter;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.input.EdgeCosts;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.sgrid.TableRepairer;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.Weights;
import dev.nearway.jobs.changes.CellDelta;
import dev.nearway.jobs.changes.ChangeLog;
import dev.nearway.jobs.network.CellKeys;
import dev.nearway.jobs.network.JobNetwork;
import dev.nearway.jobs.ticks.TickOperator;
import dev.nearway.jobs.ticks.Ticks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.CheckpointableKeyedStateBackend;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Keyed by cell. Owns the objects in each cell, and packs its changes of a tick. Under {@code --index sgrid} it also repairs
 * the cell's S-GRID tables, and sends the rows that have changed.
 */
public final class CellsOperator extends TickOperator<List<CellDelta>, CellDelta>
        implements OneInputStreamOperator<CellDelta, CellDelta> {

    private final boolean keepsTables;

    private transient SharedNetwork shared;
    private transient ValueState<ChangeLog> objects;
    private transient CellKeys keys;
    private transient EdgeCosts costs;
    private transient TableRepairer repairer;
    private transient Counter tableRepairs;
    private transient Counter tableRows;

    /** @param keepsTables whether the searches use S-GRID */
    public CellsOperator(JobNetwork network, boolean keepsTables) {
        super(network);
        this.keepsTables = keepsTables;
    }

    @Override
    public void open() throws Exception {
        super.open();
        objects = getPartitionedState(descriptor());
        adoptSingleObjects();
        stamp().dropIfOld(getKeyedStateBackend(), List.of(descriptor()));
        shared = network.open();
        Cells cells = shared.cells(network.cellSize());
        keys = new CellKeys(cells);
        Weights weights = new Weights(shared.network());
        costs = new EdgeCosts(shared.network(), (edge, cost) -> {
            if (weights.cost(edge) != cost) {
                repairer.weightChanged(edge, weights.cost(edge));
                weights.set(edge, cost);
            }
        });
        if (keepsTables) {
            KeyGroupRange own = ((CheckpointableKeyedStateBackend<?>) getKeyedStateBackend()).getKeyGroupRange();
            repairer = new TableRepairer(
                    cells, weights, keys.firstCell(own.getStartKeyGroup()), keys.firstCell(own.getEndKeyGroup() + 1));
        } else {
            repairer = new TableRepairer(cells, weights, 0, 0);
        }
        tableRepairs = getMetricGroup().counter("tableRepairs");
        tableRows = getMetricGroup().counter("tableRows");
        getMetricGroup().gauge("staleCells", repairer::staleCount);
    }

    private static ValueStateDescriptor<ChangeLog> descriptor() {
        return new ValueStateDescriptor<>("objects", ChangeLog.Encoding.TYPE);
    }

    /** Earlier versions kept an entry for each object. */
    private void adoptSingleObjects() throws Exception {
        for (Target target : Target.values()) {
            var single = new MapStateDescriptor<>(
                    target.name().toLowerCase(Locale.ROOT), Types.STRING, SingleObjectCodec.TYPE);
            forEachKey(single, (cell, held) -> {
                ChangeWriter all = new ChangeWriter(0);
                for (var object : held.entries()) {
                    all.put(
                            target,
                            object.getKey(),
                            object.getValue().location(),
                            object.getValue().tags());
                }
                store(all.toBytes());
                held.clear();
            });
        }
    }

    @Override
    public void processElement(StreamRecord<CellDelta> element) {
        inputFor(element).add(element.getValue());
    }

    @Override
    protected List<CellDelta> newInput() {
        return new ArrayList<>();
    }

    @Override
    protected void processTick(long tick, List<CellDelta> parts) throws Exception {
        if (tick == Ticks.RESTORED) {
            sendAllObjects();
        } else if (keepsTables) {
            costs.advanceTo(tick);
        }
        // Each subtask of track sends its own part of a cell's changes.
        Map<Integer, List<CellDelta>> byCell = parts.stream().collect(Collectors.groupingBy(CellDelta::cell));
        for (Map.Entry<Integer, List<CellDelta>> cell : byCell.entrySet()) {
            setCurrentKey(cell.getKey());
            ChangeWriter forwarded = new ChangeWriter(cell.getValue().stream()
                    .mapToInt(part -> part.changes().length)
                    .sum());
            for (CellDelta part : cell.getValue()) {
                store(part.changes());
                forward(part.changes(), forwarded);
            }
            if (forwarded.size() > 0) {
                emit(CellDelta.of(cell.getKey(), forwarded.toBytes()));
            }
        }
        for (CellTables tables : tick == Ticks.RESTORED ? repairer.repairAll() : repairer.repairForOneTick()) {
            tableRepairs.inc();
            tableRows.inc(tables.rowCount());
            emit(CellDelta.of(keys.ofCell(tables.cell()), tables));
        }
    }

    @Override
    protected boolean hasWorkLeft(long tick) {
        return repairer.staleCount() > 0 || (keepsTables && costs.isDue(tick));
    }

    private void store(byte[] changes) throws IOException {
        ChangeLog log =
                Objects.requireNonNullElse(objects.value(), ChangeLog.EMPTY).with(changes, 0);
        objects.update(log.isEmpty() ? null : log);
    }

    /** Notes the weights, and passes on what the searches must hear. */
    private void forward(byte[] changes, ChangeWriter forwarded) {
        for (Change change = new Change(changes); change.next(); ) {
            if (change.kind() == Change.Kind.REWEIGH && keepsTables) {
                costs.reweigh(change.edge(), change.cost());
            }
            if (change.kind() != Change.Kind.HAND_OVER) {
                forwarded.copy(change);
            }
        }
    }

    private void sendAllObjects() throws Exception {
        forEachKey(
                descriptor(),
                (Integer cell, ValueState<ChangeLog> held) ->
                        held.value().thinned().batches().forEach(all -> emit(CellDelta.of(cell, all))));
    }
}
