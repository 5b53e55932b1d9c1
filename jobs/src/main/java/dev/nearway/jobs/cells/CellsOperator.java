package dev.nearway.jobs.cells;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.updates.Atlas;
import dev.nearway.connectors.updates.Presence;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.sgrid.TableRepairer;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.Weights;
import dev.nearway.jobs.JobSettings;
import dev.nearway.jobs.codecs.CodecSerializer;
import dev.nearway.jobs.codecs.PresenceCodec;
import dev.nearway.jobs.ticks.TickOperator;
import dev.nearway.jobs.ticks.Ticks;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.CheckpointableKeyedStateBackend;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Keyed by cell. Owns the objects in each cell, repairs its S-GRID tables, and packs its changes of a tick. */
public final class CellsOperator extends TickOperator<CellChange, CellDelta>
        implements OneInputStreamOperator<CellChange, CellDelta> {
    private static final long serialVersionUID = 1L;

    private final JobSettings settings;

    private transient Atlas atlas;
    private transient Map<Target, MapState<String, Presence>> objects;
    private transient Weights weights;
    private transient TableRepairer repairer;
    private transient int repairsPerTick;
    private transient Counter tableRepairs;

    public CellsOperator(JobSettings settings) {
        this.settings = settings;
    }

    @Override
    public void open() throws Exception {
        super.open();
        objects = new EnumMap<>(Target.class);
        for (Target target : Target.values()) {
            objects.put(target, getPartitionedState(descriptor(target)));
        }
        atlas = settings.atlas();
        Cells cells = atlas.cells(settings.cellSize());
        weights = new Weights(atlas.network());
        repairer = new TableRepairer(cells, weights);
        if (settings.index().needsCellTables(atlas.network())) {
            CellKeys keys = new CellKeys(cells);
            KeyGroupRange own = ((CheckpointableKeyedStateBackend<?>) getKeyedStateBackend()).getKeyGroupRange();
            IntStream.range(keys.firstCell(own.getStartKeyGroup()), keys.firstCell(own.getEndKeyGroup() + 1))
                    .forEach(repairer::markStale);
        }
        repairsPerTick = TableRepairer.repairsPerTick(repairer.staleCount());
        tableRepairs = getMetricGroup().counter("tableRepairs");
        getMetricGroup().gauge("staleCells", repairer::staleCount);
    }

    private static MapStateDescriptor<String, Presence> descriptor(Target target) {
        return new MapStateDescriptor<>(
                target.name().toLowerCase(Locale.ROOT),
                StringSerializer.INSTANCE,
                new CodecSerializer<>(PresenceCodec.INSTANCE));
    }

    @Override
    public void processElement(StreamRecord<CellChange> element) {
        hold(element);
    }

    @Override
    protected void workOff(long tick, List<CellChange> changes) throws Exception {
        if (tick == Ticks.RESTORED) {
            sendAllObjects();
        }
        Map<Integer, List<CellChange>> byCell = changes.stream().collect(Collectors.groupingBy(CellChange::cell));
        for (Map.Entry<Integer, List<CellChange>> cell : byCell.entrySet()) {
            setCurrentKey(cell.getKey());
            List<CellChange> news = new ArrayList<>(cell.getValue().size());
            for (CellChange change : cell.getValue()) {
                apply(change);
                if (!(change instanceof CellChange.HandOver)) {
                    news.add(change);
                }
            }
            if (!news.isEmpty()) {
                emit(new CellDelta(news, List.of()));
            }
        }
        repairer.repair(tick == Ticks.RESTORED ? Integer.MAX_VALUE : repairsPerTick, tables -> {
            tableRepairs.inc();
            emit(new CellDelta(List.of(), List.of(tables)));
        });
    }

    @Override
    protected boolean hasWorkLeft() {
        return repairer.staleCount() > 0;
    }

    private void apply(CellChange change) throws Exception {
        if (change instanceof CellChange.Move move && move.presence() != null) {
            objectsOf(move.target()).put(move.id(), move.presence());
        } else if (change instanceof CellChange.Move move) {
            objectsOf(move.target()).remove(move.id());
        } else if (change instanceof CellChange.HandOver handOver) {
            objectsOf(handOver.target()).remove(handOver.id());
        } else if (change instanceof CellChange.Reweigh reweigh
                && settings.index().needsCellTables(atlas.network())) {
            weights.set(reweigh.edge(), reweigh.cost());
            repairer.weightChanged(reweigh.edge());
        }
    }

    private MapState<String, Presence> objectsOf(Target target) {
        return requireNonNull(objects.get(target));
    }

    private void sendAllObjects() throws Exception {
        for (Target target : Target.values()) {
            this.<Integer>getKeyedStateBackend()
                    .applyToAllKeys(
                            VoidNamespace.INSTANCE,
                            VoidNamespaceSerializer.INSTANCE,
                            descriptor(target),
                            (cell, held) -> {
                                List<CellChange> all = new ArrayList<>();
                                held.entries()
                                        .forEach(object -> all.add(
                                                new CellChange.Move(cell, target, object.getKey(), object.getValue())));
                                emit(new CellDelta(all, List.of()));
                            });
        }
    }
}
