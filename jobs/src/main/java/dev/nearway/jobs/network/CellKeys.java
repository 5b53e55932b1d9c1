package dev.nearway.jobs.network;

import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Location;
import java.util.stream.IntStream;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.util.MathUtils;
import org.jspecify.annotations.Nullable;

/**
 * The Flink key of each cell. Cell numbers themselves would scatter under Flink's hash; these keys are picked to hash
 * into key groups in the cells' order, so that a subtask owns one region, of as many cells as any other.
 */
public final class CellKeys {
    /** The job's maximum parallelism. State cannot be restored under another, and it has many divisors. */
    public static final int KEY_GROUPS = 360;

    private final Cells cells;

    /** By cell. */
    private final int[] keys;

    /** By edge, made when first needed. It spares each position two waits for memory. */
    private int @Nullable [] keysByEdge;

    public CellKeys(Cells cells) {
        this.cells = cells;
        keys = new int[cells.count()];
        int[] nextCell = IntStream.range(0, KEY_GROUPS).map(this::firstCell).toArray();
        int unkeyed = keys.length;
        for (int key = 0; unkeyed > 0; key++) {
            int group = KeyGroupRangeAssignment.assignToKeyGroup(key, KEY_GROUPS);
            if (nextCell[group] < firstCell(group + 1)) {
                keys[nextCell[group]++] = key;
                unkeyed--;
            }
        }
    }

    /** The cells of key group g are those from {@code firstCell(g)} up to {@code firstCell(g + 1)}. */
    public int firstCell(int keyGroup) {
        return (int) (((long) keyGroup * keys.length + KEY_GROUPS - 1) / KEY_GROUPS);
    }

    public int ofCell(int cell) {
        return keys[cell];
    }

    public int of(Location location) {
        return keys[cells.of(location)];
    }

    public int ofEdge(int edge) {
        if (keysByEdge == null) {
            keysByEdge = IntStream.range(0, cells.network().edgeCount())
                    .map(each -> keys[cells.ofEdge(each)])
                    .toArray();
        }
        return keysByEdge[edge];
    }

    /**
     * A fixed query lives where it stands, and a route where it starts. One that follows a vehicle gets a home by its
     * id: every search subtask sees every vehicle, so it never has to be handed over. One over places gets it by its question, and so
     * lives with those whose searches it shares.
     */
    public int of(String id, StandingQuery query) {
        Location home = query.home();
        int hash = query instanceof StandingQuery.OverPlaces asked
                ? asked.searches().stableHash()
                : id.hashCode();
        return home == null ? keys[Math.floorMod(MathUtils.murmurHash(hash), keys.length)] : of(home);
    }
}
