package dev.nearway.jobs;

import dev.nearway.connectors.updates.Atlas;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.jobs.cluster.FlinkFiles;
import dev.nearway.jobs.ticks.Ticks;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Duration;

/**
 * What the answers are computed on, and how.
 *
 * @param networkFile a compiled network: a path on every machine of the job, or a URI of a Flink file system
 * @param fingerprint that network's
 * @param cellSize vertices a cell
 * @param maxSnap metres
 * @param indexBytes for each subtask of {@code search}
 * @param routeCacheBytes the same
 */
public record JobSettings(
        String networkFile,
        String fingerprint,
        Ticks ticks,
        Duration vehicleTtl,
        double maxSnap,
        int cellSize,
        IndexKind index,
        long indexBytes,
        long routeCacheBytes)
        implements Serializable {
    public Atlas atlas() {
        try {
            return FlinkFiles.ofUser().atlas(networkFile, fingerprint);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the compiled network " + networkFile, e);
        }
    }
}
