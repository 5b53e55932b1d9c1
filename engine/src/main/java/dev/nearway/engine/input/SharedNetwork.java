package dev.nearway.engine.input;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.matching.CandidateFinder;
import dev.nearway.engine.network.Fingerprints;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Stretches;
import dev.nearway.engine.snap.Snapper;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A network with the look-ups that are derived from it, each made when first needed. Safe to share between threads. */
public final class SharedNetwork {
    /** By fingerprint, so that the subtasks of one process share one copy. */
    private static final Map<String, WeakReference<SharedNetwork>> OPEN = new HashMap<>();

    private final Network network;
    private final Map<Integer, Cells> cellsBySize = new ConcurrentHashMap<>();
    private @Nullable Snapper snapper;
    private @Nullable CandidateFinder candidateFinder;
    private @Nullable Stretches stretches;
    private @Nullable Fingerprints fingerprints;

    private SharedNetwork(Network network) {
        this.network = network;
    }

    public static synchronized SharedNetwork of(Network network) {
        SharedNetwork shared = opened(network.fingerprint());
        if (shared == null) {
            shared = new SharedNetwork(network);
            OPEN.put(network.fingerprint(), new WeakReference<>(shared));
        }
        return shared;
    }

    /** The compiled network with this fingerprint, which is read from the file unless this process has it open. */
    public static synchronized SharedNetwork open(Path file, String fingerprint) throws IOException {
        SharedNetwork shared = opened(fingerprint);
        if (shared == null) {
            shared = of(Network.open(file));
        }
        if (!shared.network.fingerprint().equals(fingerprint)) {
            throw new BadInputException(file + " has been replaced by another network since the job was started");
        }
        return shared;
    }

    private static @Nullable SharedNetwork opened(String fingerprint) {
        WeakReference<SharedNetwork> known = OPEN.get(fingerprint);
        return known == null ? null : known.get();
    }

    public Network network() {
        return network;
    }

    public Cells cells(int cellSize) {
        return cellsBySize.computeIfAbsent(cellSize, size -> new Cells(network, size));
    }

    public synchronized Fingerprints fingerprints() {
        if (fingerprints == null) {
            fingerprints = network.otherFingerprints();
        }
        return fingerprints;
    }

    public synchronized Snapper snapper() {
        if (snapper == null) {
            snapper = new Snapper(network);
        }
        return snapper;
    }

    synchronized CandidateFinder candidateFinder() {
        if (candidateFinder == null) {
            candidateFinder = new CandidateFinder(network, snapper());
        }
        return candidateFinder;
    }

    synchronized Stretches stretches() {
        if (stretches == null) {
            stretches = new Stretches(network);
        }
        return stretches;
    }
}
