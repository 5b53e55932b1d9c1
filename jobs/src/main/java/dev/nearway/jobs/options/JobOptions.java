package dev.nearway.jobs.options;

import dev.nearway.connectors.updates.Atlas;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.routes.RouteCache;
import dev.nearway.jobs.JobSettings;
import dev.nearway.jobs.ticks.Ticks;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run}, {@code replay} and {@code demo} share: how the job keeps time and divides its work. */
public final class JobOptions {
    private static final int MAX_PARALLELISM = 64;

    @Mixin
    private WorldOptions world;

    @Option(names = "--tick", paramLabel = "T", description = "How often answers are brought up to date (default: 1s).")
    private Duration tick = Duration.ofSeconds(1);

    @Option(
            names = "--parallelism",
            paramLabel = "P",
            description = "Subtasks of each operator (default: ${DEFAULT-VALUE}).")
    private int parallelism = 1;

    @Option(
            names = "--route-cache",
            paramLabel = "MB",
            description = "Megabytes in which each subtask keeps what its routes share (default: ${DEFAULT-VALUE}).")
    private int routeCacheMegabytes = (int) (RouteCache.DEFAULT_BYTES >> 20);

    /** Refuses what cannot work, before anything slow has started. */
    public void check() {
        world.check();
        if (routeCacheMegabytes < 0) {
            throw new BadInputException("--route-cache must be at least 0, not " + routeCacheMegabytes);
        }
        if (tick.isZero()) {
            throw new BadInputException("--tick must be at least 1ms");
        }
        if (parallelism < 1 || parallelism > MAX_PARALLELISM) {
            throw new BadInputException("--parallelism must be from 1 to " + MAX_PARALLELISM + ", not " + parallelism);
        }
    }

    public int parallelism() {
        return parallelism;
    }

    public JobSettings settings(Atlas atlas, Path compiledFile) {
        return settings(atlas, compiledFile.toAbsolutePath().toString());
    }

    JobSettings settings(Atlas atlas, String networkFile) {
        return new JobSettings(
                networkFile,
                atlas.network().fingerprint(),
                new Ticks(tick.toMillis()),
                world.vehicleTtl(),
                world.maxSnap(),
                world.cellSize(atlas.network()),
                world.index(),
                world.indexBytes(),
                (long) routeCacheMegabytes << 20);
    }
}
